package org.epihelm.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.SplittableRandom;
import org.epihelm.analysis.stability.Spectrum;
import org.epihelm.files.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RouthHurwitzTest {
    @Test
    void agreesWithTheEigenvaluesOfRandomMatrices() {
        SplittableRandom random = new SplittableRandom(11);
        int stable = 0;
        for (int trial = 0; trial < 400; trial++) {
            int n = random.nextInt(1, 8);
            double[][] matrix = new double[n][n];
            for (int i = 0; i < n; i++) {
                double scale = Math.pow(10, random.nextDouble(-5, 2));
                matrix[i] = random.doubles(n, -scale, scale).toArray();
                matrix[i][i] -= 0.9 * scale;
            }
            boolean expected = Spectrum.of(matrix).get(0).getReal() < 0;
            assertThat(RouthHurwitz.of(matrix, n).met()).isEqualTo(expected);
            stable += expected ? 1 : 0;
        }
        assertThat(stable).isBetween(100, 300);
    }

    @Test
    void givesThePolynomialOfKnownRoots() {
        RouthHurwitz test = RouthHurwitz.of(new double[][] {{-1, 5, 7}, {0, -2, 9}, {0, 0, -3}}, 3);
        assertThat(test.coefficients()).extracting(BigDecimal::doubleValue).containsExactly(6.0, 11.0, 6.0);
        assertThat(test.minors()).extracting(BigDecimal::doubleValue).containsExactly(6.0, 60.0);
    }

    @ParameterizedTest
    @MethodSource("org.epihelm.files.Samples#names")
    void agreesWithTheVerdictsOfTheSamples(String sample) {
        assertThat(Stability.of(Samples.load(sample), Meter.NONE).equilibria())
                .isNotEmpty()
                .allMatch(point -> point.state().length > RouthHurwitz.LARGEST
                        || RouthHurwitz.of(point).met() == (point.verdict() == Equilibrium.Verdict.STABLE));
    }

    @Test
    void findsTheBlockThatDecidesAtADiseaseFreeState() {
        Equilibrium free = Stability.of(Samples.load("seiqrs-endemic.json"), Meter.NONE)
                .equilibria()
                .get(0);
        double exposed = 0.4 + 0.0084 + 0.0113;
        double infectious = 0.004 + 0.0199 + 0.0113;
        assertThat(PlanarBlock.of(free)).singleElement().satisfies(block -> {
            assertThat(block.trace()).isCloseTo(-exposed - infectious, within(1e-12));
            assertThat(block.determinant()).isCloseTo(exposed * infectious - 0.4 * 0.1, within(1e-9));
        });
    }
}
