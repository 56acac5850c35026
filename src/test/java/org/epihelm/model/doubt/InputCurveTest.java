package org.epihelm.model.doubt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.epihelm.Fixtures;
import org.epihelm.editing.InputCurves;
import org.epihelm.files.ProjectFile;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.model.TimeSeries;
import org.epihelm.simulation.Cancellation;
import org.epihelm.simulation.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InputCurveTest {
    private static final String DOSES = """
            {'format': 2, 'time': {'end': 10, 'start': '2024-01-01'}, 'compartments': [{'id': 'V', 'initial': 0}], 'flows': [{'to': 'V', 'rate': 'doses'}],
             'curves': [{'id': 'doses', 'time': ['2024-01-03', '2024-01-05', '2024-01-09'], 'value': [1, 5, 3], 'between': 'HOW'}]}""";

    @ParameterizedTest
    @CsvSource({"linear, 30, 34", "step, 30, 34"})
    void aRunIntegratesItAndItsDatesFollowTheStart(String how, double total, double later) {
        Project project = Fixtures.parse(DOSES.replace("HOW", how));
        assertThat(given(project)).isCloseTo(total, within(1e-6));
        assertThat(given(project.with(draft -> draft.time = draft.time.withStart(LocalDate.of(2024, 1, 3)))))
                .isCloseTo(later, within(1e-6));
        assertThat(given(project.with(draft -> draft.time = draft.time.withStart(null))))
                .isCloseTo(total, within(1e-6));
        assertThat(ProjectFile.parse("saved", new String(ProjectFile.bytes(project), StandardCharsets.UTF_8))
                        .project())
                .isEqualTo(project);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aLongTableIsIntegratedExactly(boolean steps) {
        double[] values = new Random(1).doubles(1_000).toArray();
        InputCurve curve = new InputCurve(
                "Doses",
                new TimeSeries(
                        false,
                        IntStream.range(0, values.length)
                                .mapToObj(day -> new TimeSeries.Point(day, values[day]))
                                .toList()),
                steps);
        Project project = Fixtures.parse(DOSES.replace("HOW", "step"))
                .withEnd(999)
                .with(draft -> draft.definitions.set(0, curve.define("doses", draft.time)));
        assertThat(given(project))
                .isCloseTo(StatUtils.sum(values) - (steps ? values[999] : (values[0] + values[999]) / 2), within(1e-4));
    }

    @Test
    void removingOneInUseLeavesAParameter() {
        assertThat(given(InputCurves.remove(Fixtures.parse(DOSES.replace("HOW", "step")), "doses")))
                .isCloseTo(10, within(1e-6));
    }

    @Test
    void datesNeedAStart() {
        assertThatThrownBy(() -> Fixtures.parse(DOSES.replace("HOW", "step").replace(", 'start': '2024-01-01'", "")))
                .hasMessageContaining("date of its start");
    }

    private static double given(Project project) {
        return Simulation.uncontrolled(Dynamics.of(project), Cancellation.NEVER)
                .last()
                .state()[0];
    }
}
