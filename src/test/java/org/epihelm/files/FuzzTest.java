package org.epihelm.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.epihelm.editing.paste.PastedModel;
import org.epihelm.formula.Formula;
import org.epihelm.model.About;
import org.epihelm.model.Problems;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.junit.jupiter.api.Test;

/** Whatever is done to a formula or a file, it is either read, or refused in words that are fit to show. */
class FuzzTest {
    private static final List<String> PIECES = List.of(
            "(", ")", "*", "^", "-", "/", ",", ".", "e", "1e999", "0", " ", "if(", "min(", "<", "==", "β", "S", "t",
            "\"", "{", "}", "[", "]", ":", "null", "true", "\\", "\u0000", "\ud83d", "𝛽", "\n", "=", "'", "dS/dt");

    @Test
    void formulas() {
        Random random = new Random(1);
        int read = 0;
        for (int trial = 0; trial < 20_000; trial++) {
            Formula formula = Formula.draft(mutate("if(t < 3, β*S/(1 + exp(-S)), min(1e-3, S^2))", random));
            formula.fault()
                    .ifPresent(fault -> assertThat(fault).hasMessageMatching("(?s).+\\. At character [0-9]+: .*▸.*"));
            read += formula.fault().isEmpty() ? 1 : 0;
        }
        assertThat(read).isBetween(1_000, 19_000);
    }

    @Test
    void projects() {
        Random random = new Random(2);
        String text = ProjectWriter.write(
                Samples.load("vaccine-stock-and-beds.json").with(draft -> draft.about = new About("", "", "")));
        int read = 0;
        for (int trial = 0; trial < 3_000; trial++) {
            String spoilt = mutate(text, random);
            Throwable fault = catchThrowable(() -> ProjectFile.parse("spoilt.json", spoilt));
            assertClear(fault, FileException.class, spoilt);
            if (fault == null) {
                Project project = ProjectFile.parse("spoilt.json", spoilt).project();
                assertThat(Problems.of(project)).as(spoilt).isEmpty();
                assertThat(ProjectFile.parse("saved.json", ProjectWriter.write(project))
                                .project())
                        .as(spoilt)
                        .isEqualTo(project);
                read++;
            } else {
                assertThat(fault).hasMessageStartingWith("spoilt.json");
            }
        }
        // Only a slip inside a name or a number leaves a sound project, and those are a small part of the text.
        assertThat(read).isBetween(30, 1_000);
    }

    @Test
    void pastedEquations() {
        Random random = new Random(3);
        for (int trial = 0; trial < 1_500; trial++) {
            String spoilt = mutate("dS/dt = Λ - βSI/N - μS\nI' = βSI/N - (γ + μ)I\nβ = 0.3, S(0) = 9", random);
            assertClear(
                    catchThrowable(() -> PastedModel.of(spoilt, Project.BLANK.time(), Map.of())),
                    ProjectException.class,
                    spoilt);
        }
    }

    private static void assertClear(Throwable fault, Class<?> kind, String input) {
        if (fault != null) {
            assertThat(fault)
                    .as(input)
                    .isInstanceOf(kind)
                    .message()
                    .doesNotContain("Exception", "java.", "jackson")
                    .matches("(?s).{20,}[.?…▸].*");
        }
    }

    private static String mutate(String text, Random random) {
        StringBuilder spoilt = new StringBuilder(text);
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            int at = random.nextInt(spoilt.length());
            spoilt.replace(
                    at,
                    at + random.nextInt(4),
                    random.nextInt(4) == 0 ? "" : PIECES.get(random.nextInt(PIECES.size())));
        }
        return spoilt.toString();
    }
}
