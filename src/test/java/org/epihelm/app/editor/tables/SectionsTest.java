package org.epihelm.app.editor.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.epihelm.editing.Additions;
import org.epihelm.files.Samples;
import org.epihelm.model.Problems;
import org.epihelm.model.Project;
import org.epihelm.model.Site;
import org.junit.jupiter.api.Test;

class SectionsTest {
    private final Project full = Additions.event(Samples.load("vaccine-stock-and-beds.json"));

    @Test
    void writingBackWhatACellShowsChangesNothing() {
        for (Section section : Sections.ALL) {
            for (int row = 0; row < section.count(full); row++) {
                for (Column column : section.columns()) {
                    assertThat(column.writer().write(full, row, column.reader().read(full, row)))
                            .as("%s %s", section.key(), column.key())
                            .isEqualTo(full);
                }
            }
        }
    }

    @Test
    void everyFormulaHasACell() {
        for (Site site : Site.all(full)) {
            Sections.Cell cell = Sections.locate(full, site.place().pointer());
            Column column = cell.section().columns().stream()
                    .filter(candidate -> candidate.key().equals(cell.column()))
                    .findFirst()
                    .orElseThrow();
            assertThat(column.reader().read(full, cell.row()))
                    .isEqualTo(site.formula().text());
        }
    }

    @Test
    void eachNewItemLeavesTheModelValidAndCanBeRemoved() {
        for (Section section : Sections.ALL) {
            section.rows().ifPresent(rows -> {
                Project more = rows.add().apply(full);
                assertThat(Problems.of(more)).isEmpty();
                assertThat(section.count(
                                rows.remove().apply(more, section.count(full)).after()))
                        .isEqualTo(section.count(full));
            });
        }
    }

    @Test
    void typingMarksTheSpanAndCompletesNames() {
        Set<String> known = new LinkedHashSet<>(List.of("S", "S_2", "beta", "beds", "sigma"));
        assertThat(new FormulaInProgress("2*bta*S", known).fault().orElseThrow())
                .extracting(
                        FormulaInProgress.Fault::from, FormulaInProgress.Fault::to, FormulaInProgress.Fault::unknown)
                .containsExactly(2, 5, Optional.of("bta"));
        assertThat(new FormulaInProgress("S*(1", known).fault().orElseThrow().from())
                .isEqualTo(2);
        assertThat(new FormulaInProgress("0,5", known).fault()).isEmpty();
        assertThat(new FormulaInProgress("2*be", known).completions(4)).containsExactly("beta", "beds");
        assertThat(new FormulaInProgress("S", known).completions(1)).containsExactly("S_2");
        assertThat(new FormulaInProgress("1e", known).completions(2)).isEmpty();
    }
}
