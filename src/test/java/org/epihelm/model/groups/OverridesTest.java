package org.epihelm.model.groups;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.epihelm.Fixtures;
import org.epihelm.editing.Renaming;
import org.epihelm.editing.groups.GroupEdits;
import org.epihelm.editing.groups.Merging;
import org.epihelm.files.ProjectFile;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.model.Scenario;
import org.junit.jupiter.api.Test;

/** A value that is set for one member stays in the stated project, through saving and regrouping. */
class OverridesTest {
    private final Project stated = Fixtures.parse("""
            {'format': 2, 'time': {'end': 10},
             'groups': [{'id': 'age', 'members': [{'id': 'young'}, {'id': 'old'}]}, {'id': 'town', 'members': [{'id': 'a'}, {'id': 'b'}]}],
             'compartments': [{'id': 'S', 'by': ['age', 'town'], 'initial': 1000},
                              {'id': 'I', 'by': ['age', 'town'], 'initial': '2*seed', 'stages': 2, 'infected': true}],
             'parameters': [{'id': 'seed', 'value': 3}, {'id': 'g', 'by': ['age'], 'value': [0.1, 0.3]}],
             'flows': [{'from': 'I', 'to': 'S', 'rate': 'g*I'}]}""").stated();

    @Test
    void anyRunOfValuesGivesTheSameProjectInEitherFormAndFromItsFile() {
        List<String> ids = List.of(
                "I",
                "I_old",
                "I_b",
                "I_young_a",
                "I_old_b_stage1",
                "I_old_a_stage2",
                "S_young_b",
                "seed",
                "g",
                "g_old");
        Random random = new Random(1);
        for (int trial = 0; trial < 100; trial++) {
            Project one = stated;
            Project other = stated.expanded();
            for (int step = 0; step < 4; step++) {
                String id = ids.get(random.nextInt(ids.size()));
                double value = 1 + random.nextInt(50);
                one = one.withValue(id, value);
                other = other.withValue(id, value);
                assertThat(one.value(id)).isCloseTo(value, within(1e-12));
            }
            assertThat(other.compact()).isEqualTo(one);
            assertThat(start(other)).isEqualTo(start(one));
            assertThat(text(saved(other).stated())).isEqualTo(text(one));
        }
    }

    @Test
    void theOtherMembersKeepFollowingTheFormula() {
        Project project = stated.withValue("I_young_a", 5).withValue("seed", 10);

        assertThat(start(project)).containsExactly(1000, 1000, 1000, 1000, 5, 0, 20, 0, 20, 0, 20, 0);
    }

    @Test
    void onlyAnOverrideNeedsTheThirdFormat() {
        assertThat(text(stated.withValue("I_old", 5)))
                .contains("\"format\": 3", "\"overrides\": {\"old_a\": 5, \"old_b\": 5}");
        assertThat(text(stated.withValue("I_old", 5).withValue("I", 1))).contains("\"format\": 2");
        assertThat(ProjectFile.parse("x", text(stated.withValue("I_old", 5)).replace("\"format\": 3", "\"format\": 2"))
                        .warnings())
                .singleElement()
                .asString()
                .contains("no effect in format 2", "\"format\": 3");
    }

    @Test
    void overridesFollowTheirMembers() {
        Project project = stated.withValue("I_old_b", 50);

        assertThat(Renaming.rename(GroupEdits.renameMember(project, 0, 1, "Elder"), "I", "X")
                        .value("X_elder_b"))
                .isEqualTo(50);
        assertThat(start(GroupEdits.removeMembers(project, 0, Set.of(1)))).containsExactly(1000, 1000, 6, 0, 6, 0);
        assertThat(Merging.of(project, 0, new TreeSet<>(Set.of(0, 1))).after().value("I_b"))
                .isEqualTo(56);
    }

    @Test
    void anOverrideOfNoMemberIsNamed() {
        Project project =
                stated.with(draft -> draft.compartments.replaceAll(item -> item.withOverrides(Map.of("baby", 1.0))));

        assertThatThrownBy(project::expanded).hasMessageContaining("overrides").hasMessageContaining("\"baby\"");
    }

    @Test
    void aProgramThatEditsTheExpansionStillSavesItsGroups() {
        Project edited = stated.expanded()
                .withEnd(20)
                .with(draft -> draft.parameters.replaceAll(item -> item.withValue(2 * item.value())));

        assertThat(saved(edited).stated())
                .isEqualTo(stated.withEnd(20)
                        .withValue("seed", 6)
                        .withValue("g_young", 0.2)
                        .withValue("g_old", 0.6));
    }

    private static double[] start(Project project) {
        return Dynamics.of(project).settings().initial();
    }

    private static String text(Project project) {
        return new String(ProjectFile.bytes(project), StandardCharsets.UTF_8);
    }

    private static ProjectFile saved(Project project) {
        return ProjectFile.parse("saved.json", text(project));
    }

    @Test
    void aScenarioKeepsEachMembersStart() {
        Project kept = stated.withValue("I_old_b", 50).withValue("S_young", 7);
        Scenario scenario = Scenario.of("Kept", kept);

        assertThat(start(scenario.applyTo(stated.withValue("I_old_b", 5000).withValue("S_old_a", 1))))
                .isEqualTo(start(kept));
        assertThat(scenario.unused(stated)).isEmpty();
        assertThat(new Scenario("Typed", "", Map.of("I_old", 9.0, "sead", 1.0), 0).unused(stated))
                .containsExactly("sead");
        assertThat(new Scenario("Typed", "", Map.of("I_old", 9.0), 0)
                        .applyTo(stated.expanded())
                        .value("I_old_a"))
                .isEqualTo(9);
    }
}
