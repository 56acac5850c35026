package org.epihelm.app.inputs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.epihelm.Fixtures;
import org.epihelm.files.Samples;
import org.epihelm.model.Project;
import org.junit.jupiter.api.Test;

class InputsTest {
    @Test
    void aSliderIsLogarithmicWhereItsRangeCallsForIt() {
        assertThat(new SliderScale(1e-4, 1).value(0.5)).isEqualTo(0.01);
        assertThat(new SliderScale(0, 1).value(0.5)).isEqualTo(0.5);
        assertThat(new SliderScale(1, 3).value(0.5)).isEqualTo(2);
    }

    @Test
    void aSliderGoesBackToWhereItsValueCameFrom() {
        SplittableRandom random = new SplittableRandom(7);
        for (int i = 0; i < 1_000; i++) {
            double min = Math.exp(random.nextDouble(-20, 20)) * random.nextInt(-1, 2);
            SliderScale scale =
                    new SliderScale(min, min + Math.max(Math.abs(min), 1e-9) * Math.exp(random.nextDouble(-5, 10)));
            double position = random.nextDouble();
            assertThat(scale.position(scale.value(position))).isCloseTo(position, within(0.006));
        }
    }

    @Test
    void parametersAreFiledByThePartThatTheyPlay() {
        Map<String, Input.Section> sections = Inputs.of(Samples.load("vaccine-stock-and-beds.json")).stream()
                .map(Input::caption)
                .collect(Collectors.toMap(Input.Caption::key, Input.Caption::section));
        assertThat(sections)
                .containsEntry("value-beta", Input.Section.DISEASE)
                .containsEntry("value-C_u", Input.Section.COSTS)
                .containsEntry("value-beds", Input.Section.LIMITS)
                .containsEntry("max-u", Input.Section.CONTROLS)
                .containsEntry("value-S", Input.Section.START);
    }

    @Test
    void aSliderNeverReplacesAFormula() {
        Project project =
                Fixtures.parse(Fixtures.SIR.replace("0.99", "'1 - gamma'").replace("0.01", "'1/100'"));
        assertThat(Inputs.of(project))
                .filteredOn(Input.Derived.class::isInstance)
                .extracting(input -> input.caption().key())
                .containsExactly("value-S");
    }
}
