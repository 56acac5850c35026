package org.epihelm;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.stream.Collectors;
import org.epihelm.files.ProjectFile;
import org.epihelm.files.Resources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CompatibilityTest {
    private static final Map<String, SortedSet<String>> OFFERED = ReleasedMembers.offered();

    private static final Map<String, List<String>> RELEASED = Fixtures.resource("released/members.txt")
            .lines()
            .map(line -> List.of(line.split(" ")))
            .collect(Collectors.toMap(words -> words.get(0), words -> words.subList(1, words.size())));

    @Test
    void everyReleasedTypeKeepsItsMembers() {
        assertThat(OFFERED.keySet()).containsAll(RELEASED.keySet());
        RELEASED.forEach(
                (type, members) -> assertThat(OFFERED.get(type)).as(type).containsAll(members));
    }

    @Test
    void everyNewPublicTypeIsMarkedInternalOrIsInTheManual() {
        String manual = Resources.text("manual/library.md");
        assertThat(OFFERED.keySet())
                .filteredOn(type -> !RELEASED.containsKey(type))
                .allSatisfy(type -> assertThat(manual).contains("import org.epihelm." + type + ";"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "format-1/age-16",
                "format-1/fitted-school",
                "format-1/host-vector",
                "format-1/lesson-sweep",
                "format-1/lesson-timing",
                "format-1/vaccine-stock-and-beds",
                "format-2/data-to-plan",
                "format-2/dengue",
                "format-2/doses-by-age",
                "format-2/lesson-best-guess",
                "format-2/lowest-peak",
                "format-2/stages-and-curves",
                "format-2/towns"
            })
    void aReleasedProjectOpensWholeAndIsSavedAsItWas(String name) {
        String saved = Fixtures.resource("released/" + name + ".json");

        ProjectFile file = ProjectFile.parse(name, saved);

        assertThat(file.warnings()).isEmpty();
        assertThat(new String(ProjectFile.bytes(file.project()), StandardCharsets.UTF_8))
                .isEqualTo(saved);
    }
}
