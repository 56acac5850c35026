package org.epihelm.model.groups;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.charset.StandardCharsets;
import org.epihelm.Fixtures;
import org.epihelm.analysis.stability.Reproduction;
import org.epihelm.control.Monitor;
import org.epihelm.control.Solution;
import org.epihelm.control.search.Solver;
import org.epihelm.files.FileException;
import org.epihelm.files.ProjectFile;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.model.Scenario;
import org.epihelm.simulation.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpansionTest {
    /** The figures are from SciPy and Ipopt, on the same model written out by hand. */
    @Test
    void twoGroupsGiveTheFiguresOfAnIndependentSolver() {
        Project project = GroupedModels.towns();
        Solution solution = Solver.solve(project, Monitor.NONE);
        assertThat(solution.uncontrolled().cost()).isCloseTo(1855727.4001, withinPercentage(1e-3));
        assertThat(solution.uncontrolled().last().state()[project.compartmentIndex("S_elder_hill")])
                .isCloseTo(9404.8253, withinPercentage(1e-3));
        assertThat(solution.controlled().cost()).isCloseTo(1533882.88, withinPercentage(0.1));
        assertThat(Reproduction.basic(project, Monitor.NONE).orElseThrow()).isCloseTo(1.88182835, within(1e-7));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            sum(harm*I)        | harm*I            | objective, burden | "harm" differs by age, and one number is needed here. Add it up with sum(…). At character 1: ▸harm*I
            sum(people, town)* | people*           | control "v", cost | "people" differs by town, and this is only by age
            sum(people, town)  | sum(people, twon) | control "v", cost | Did you mean "town"?
            sum(people, town)  | sum(harm, town)   | control "v", cost | does not differ by town
            mix(C, mix         | C*(mix            | definition "force" | "C" is a matrix. Use it through mix
            mix(C, mix         | mix(harm, mix     | definition "force" | mix takes a matrix first
            gamma*I            | gamma*I_teen      | flow 2 (I → R)    | I has no member "teen". Its members run from I_child_port to I_elder_hill.
            gamma*I            | gama*I            | flow 2 (I → R)    | Did you mean "gamma"? At character 1: ▸gama*I
            people-seed        | people-I          | compartment "S"   | people-▸I
            people-seed        | people/seed       | compartment "S", initial, for Child, Hill | people/seed has no finite value
            0.2, 1, 8          | 0.2, 1            | parameter "harm"  | has 2 entries, and needs 3, one for each member of age
            150000, 50000      | 150000            | parameter "people" | The list for Adult has 1 entry, and needs 2
            'id': 'hill'       | 'id': 'port'      | group "town"      | Two have the id "port"
            'id': 'gamma'      | 'id': 'v_adult', 'value': 1}, {'id': 'gamma' | control "v" | "v_adult", which is already in use
            """)
    void aFaultNamesThePlaceAndTheFormulaAsWritten(String from, String to, String place, String fault) {
        assertThatThrownBy(() -> GroupedModels.towns(from, to))
                .isInstanceOf(FileException.class)
                .hasMessageContainingAll("In " + place, fault);
    }

    @Test
    void aRunThatBreaksDownNamesTheStatedFlow() {
        Project project = GroupedModels.towns("gamma*I", "gamma*I*sqrt(20 - t*harm)");
        assertThatThrownBy(() -> Simulation.uncontrolled(Dynamics.of(project), Monitor.NONE))
                .hasMessageContainingAll("flow 2 (I → R), rate, for Elder, Port", "gamma*I*sqrt(20 - t*harm)")
                .extracting(fault -> ((ProjectException) fault).pointer())
                .isEqualTo("/flows/1/rate");
    }

    @Test
    void aFormulaMayPickMembersAndAddMatrices() {
        Project other = GroupedModels.towns(
                "sum(harm*I)",
                "0.2*sum(I_child) + I_adult_port + I_adult_hill + sum(harm_elder*I_elder, town)",
                "mix(C, ",
                "mix(C/4 + 3*C/4, ");
        assertThat(Simulation.uncontrolled(Dynamics.of(other), Monitor.NONE).cost())
                .isCloseTo(1855727.4001, withinPercentage(1e-3));
    }

    @Test
    void aSavedProjectKeepsItsGroupsAndTheValuesThatWereSet() {
        Project changed = GroupedModels.towns()
                .withValue("people_elder_hill", 7)
                .withValue("harm", 9.2)
                .withValue("q", 0.05);
        Project read = ProjectFile.parse("again", new String(ProjectFile.bytes(changed), StandardCharsets.UTF_8))
                .stated();
        assertThat(read.compartments()).hasSize(3);
        assertThat(read.parameter("people").orElseThrow().values())
                .containsExactly(60000.0, 20000.0, 150000.0, 50000.0, 30000.0, 7.0);
        assertThat(read.value("harm_elder")).isCloseTo(24, within(1e-12));
        assertThat(read.value("q")).isEqualTo(0.05);
    }

    @Test
    void aChangeThatGroupsCannotHoldIsSavedWrittenOut() {
        Project changed =
                GroupedModels.towns().withValue("I_elder_hill", 5).with(draft -> draft.remove(draft.flows, 0));
        Project read = ProjectFile.parse("again", new String(ProjectFile.bytes(changed), StandardCharsets.UTF_8))
                .stated();
        assertThat(read.groups()).isEmpty();
        assertThat(read.value("I_elder_hill")).isEqualTo(5);
        assertThat(read.value("I_elder_port")).isEqualTo(20);
    }

    @Test
    void aScenarioPinsEachMember() {
        Project project = GroupedModels.towns();
        Project restored = Scenario.of("Before", project).applyTo(project.withValue("harm_child", 5));
        assertThat(restored.value("harm_child")).isEqualTo(0.2);
        assertThat(restored.value("harm_elder")).isEqualTo(8);
    }

    @Test
    void anEventSetsEachMemberOrOne() {
        Project project = GroupedModels.towns(
                "'limits'", "'events': [{'at': 0, 'set': {'I': 0, 'S_child': 0, 'R': 'harm'}}], 'limits'");
        assertThat(GroupedModels.finalTotals(project))
                .containsExactly(new double[] {250000 - 40, 0, 2 * 9.2}, within(1e-6));
    }

    @Test
    void aModelPastTheLimitIsRefusedBeforeItIsWrittenOut() {
        assertThatThrownBy(() -> GroupedModels.provinces(40, 40, ""))
                .hasMessageContaining("There are 6400, and the limit is 5000");
    }

    @Test
    void floorAndModSwitchAtTheirOwnTimes() {
        // On two days of every seven, x grows by the number of the week.
        Project project = Fixtures.scalar(0, "floor(t/7)*(mod(t, 7) >= 5)", 27, "");
        assertThat(Simulation.uncontrolled(Dynamics.of(project), Monitor.NONE)
                        .last()
                        .state()[0])
                .isCloseTo(2 * (1 + 2) + 3, within(1e-7));
        assertThat(new String(ProjectFile.bytes(project), StandardCharsets.UTF_8))
                .contains("\"format\": 2");
    }
}
