package org.epihelm.editing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.epihelm.Fixtures;
import org.epihelm.control.search.Solver;
import org.epihelm.files.Samples;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.simulation.Cancellation;
import org.epihelm.simulation.Schedule;
import org.epihelm.simulation.Simulation;
import org.epihelm.simulation.Trajectory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

@SuppressWarnings("deprecation")
class SplitTest {
    private static final Groups ALIKE = Groups.read("a, 1\nb, 1\nc, 1", "5 1 1\n1 5 1\n1 1 5");

    static Stream<Project> models() {
        return Stream.concat(
                Samples.templates().stream(),
                Stream.concat(
                        Stream.of(
                                        "seiqrs-endemic.json",
                                        "seir-indonesia.json",
                                        "seihr-vaccination.json",
                                        "backward-bifurcation.json")
                                .map(Fixtures::load),
                        Stream.of(Fixtures.parse(Fixtures.SIR.replace(
                                "\"objective\"",
                                "'events': [{'at': 5, 'set': {'I': 'I + 0.05', 'beta': 0.3}}], 'objective'")))));
    }

    @ParameterizedTest
    @MethodSource("models")
    void identicalGroupsAddUpToTheOriginal(Project whole) {
        Trajectory expected = run(whole);
        for (boolean ownControls : List.of(true, false)) {
            Trajectory split = run(Split.of(whole, ALIKE, ownControls));
            double[] state = split.last().state();
            double size = Arrays.stream(Dynamics.of(whole).settings().initial()).sum();
            for (int i = 0; i < whole.compartments().size(); i++) {
                assertThat(state[3 * i] + state[3 * i + 1] + state[3 * i + 2])
                        .isCloseTo(expected.last().state()[i], within(1e-6 * size));
            }
            assertThat(split.cost()).isCloseTo(expected.cost(), within(1e-6 * expected.cost()));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void identicalGroupsHaveTheSameOptimumUnderALimit(boolean ownControls) {
        Project whole = Fixtures.parse(Fixtures.SIR.replace(
                "\"objective\"",
                "'limits': [{'id': 'doses', 'kind': 'total', 'formula': 'u*S', 'max': 0.2}], 'objective'"));
        assertThat(Solver.solve(Split.of(whole, ALIKE, ownControls), () -> false)
                        .controlled()
                        .cost())
                .isCloseTo(Solver.solve(whole, () -> false).controlled().cost(), withinPercentage(0.1));
    }

    @Test
    void aRowHoldsTheContactsThatItsGroupMakes() {
        Project project = Split.of(Samples.templates().get(0), Groups.read("young 1\nold 3", "4, 2\n0, 1"), false);
        Dynamics dynamics = Dynamics.of(project);
        // S, I and R, each young and then old. Only the old have cases: a tenth of them. The dominant eigenvalue is 4.
        double[] rates = dynamics.rates(0, new double[] {100, 270, 0, 30, 0, 0}, new double[0]);
        assertThat(rates[0]).isCloseTo(0.5 * 100 * 2 * 0.1 / 4, within(1e-12));
        assertThat(rates[1]).isCloseTo(0.5 * 270 * 1 * 0.1 / 4, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.5 2\n3 4",
                "1,5  2\n3 4",
                "1.5,2\r\n3,4\r\n",
                "1.5, 2\n3, 4",
                ";0-19;20+\n0-19;1,5;2\n20+;3;4",
                "\"\",\"V1\",\"V2\"\n\"1\",1.5,2\n\"2\",3,4",
                "0-19\t20+\n1.5\t2\n3\t4"
            })
    void readsAMatrixAsPeopleSaveIt(String matrix) {
        assertThat(Groups.read("0-19, 1,250,000\n20+\t2", matrix).contacts())
                .isDeepEqualTo(new double[][] {{1.5, 2}, {3, 4}});
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1 2|1 rows for 2 groups",
                "1 2~3|row 2: It has 1 values",
                "1 2~3 -4|negative",
                "1 2~3 x|not a number",
                "b a~1 2~3 4|same order",
                "5 6~1 2~3 4|3 rows for 2 groups"
            })
    void namesWhatIsWrongWithAMatrix(String matrix, String message) {
        assertThatThrownBy(() -> Groups.read("a 1\nb 2", matrix.replace('~', '\n')))
                .hasMessageContaining(message);
    }

    /** Runs with every control at a twentieth, so that they take part. */
    private static Trajectory run(Project project) {
        Dynamics dynamics = Dynamics.of(project);
        double[] controls = new double[dynamics.controls()];
        Arrays.fill(controls, 0.05);
        return Simulation.run(dynamics, Schedule.constant(dynamics.breakpoints(), controls), Cancellation.NEVER);
    }
}
