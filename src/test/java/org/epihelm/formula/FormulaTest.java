package org.epihelm.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormulaTest {
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            1 + 2*3; 7
            -x^2; -9
            2^3^2; 512
            2^-1; 0.5
            8/4/2; 1
            7 - 2 - 1; 4
            if(x > 2, 10, 20); 10
            if(x <= 2, 10, 20); 20
            max(1, min(x, 2)); 2
            ln(exp(x)) + log(1); 3
            sqrt(abs(-16)); 4
            sin(x)^2 + cos(x)^2 + tanh(0); 1
            1.5e2 * β; 450
            """)
    void evaluatesAsMathematicsDoes(String text, double expected) {
        assertThat(Formula.parse(text).evaluate(name -> 3)).isCloseTo(expected, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "1 +", "(1", "1)", "2 x", "min(1)", "foo(1)", "1..2", "a = = b", "\"); System.exit(1); //"})
    void refusesWhatIsNoFormula(String text) {
        assertThatThrownBy(() -> Formula.parse(text)).isInstanceOf(FormulaException.class);
    }

    @Test
    void namesTheLimitOnNesting() {
        assertThatThrownBy(() -> Formula.parse("(".repeat(5_000) + "1" + ")".repeat(5_000)))
                .hasMessageContaining("200");
    }

    @Test
    void takesASumOfManyTerms() {
        assertThat(Formula.parse("x" + "+x".repeat(49_999)).evaluate(name -> 1)).isEqualTo(50_000);
    }

    @Test
    void neverFailsInAnyOtherWayOnNoise() {
        SplittableRandom random = new SplittableRandom(1);
        String alphabet = "x1.e+-*/^(),<>= if";
        for (int i = 0; i < 5_000; i++) {
            String text = random.ints(random.nextInt(12), 0, alphabet.length())
                    .mapToObj(at -> alphabet.substring(at, at + 1))
                    .collect(Collectors.joining());
            Throwable thrown = catchThrowable(() -> Formula.parse(text).evaluate(name -> 1));
            assertThat(thrown == null || thrown instanceof FormulaException)
                    .as(text)
                    .isTrue();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            1e-5; 0.00001
            0,5; 0.5
            0,125; 0.125
            1/12.5; 0.08
            40%; 0.4
            1,250,000; 1250000
            -3; -3
            """)
    void readsNumbersAsPeopleTypeThem(String text, double expected) {
        assertThat(NumberText.parse(text)).isCloseTo(expected, within(1e-15));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            1,250; Type 1.250 or 1250
            abc; not a number
            1/0; division by zero
            """)
    void saysWhyTextIsNoNumber(String text, String reason) {
        assertThatThrownBy(() -> NumberText.parse(text)).hasMessageContaining(reason);
    }
}
