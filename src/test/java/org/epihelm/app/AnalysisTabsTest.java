package org.epihelm.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.input.Clipboard;
import org.epihelm.app.figure.Exhibit;
import org.epihelm.app.figure.Exporter;
import org.epihelm.report.export.PageFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnalysisTabsTest extends WindowFixture {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Stability   | Equilibria         | Endemic eigenvalues
            Stability   | Thresholds         | F: new infections
            Stability   | Bifurcation        | Infected at equilibrium
            Stability   | Phase portraits    | S–I–R in three dimensions
            Sensitivity | Indices            | R₀
            Sensitivity | Families of curves | Infectious I, with control
            Sensitivity | Heat map           | R₀
            Sensitivity | Uncertainty        | Partial rank correlations
            Plan        | Compare            | The cost-effectiveness frontier
            Plan        | Trade-off          | The trade-off
            Plan        | Schedule           | The plan
            Plan        | Late start         | Cost of a late start
            Plan        | Robustness         | All infected, under the plan
            """)
    void eachPartShowsAndExportsItsResults(String tab, String part, String title) throws IOException {
        click(tab, part);
        Exhibit exhibit = exhibit(title);
        onUi(() -> {
            window.exports().export(exhibit, Exporter.Form.CSV);
            exhibit.figure().ifPresent(figure -> window.exports().export(exhibit, Exporter.Form.SVG));
        });
        Path csv = folder.resolve(PageFiles.stem(title) + ".csv");
        await(() -> Files.exists(csv)
                && Files.exists(folder.resolve(PageFiles.stem(title) + ".svg"))
                        == exhibit.figure().isPresent());
        assertThat(Files.readAllLines(csv)).hasSizeGreaterThan(2);
    }

    @Test
    void aPageFollowsTheInputs() {
        robot.clickOn("Stability");
        exhibit("Endemic eigenvalues");
        type("value-beta", "0.01");
        await(() -> headings().contains("Disease-free equilibrium: stable"));
        assertThat(headings()).doesNotContain("Endemic equilibrium: stable");
    }

    @Test
    void theEquationsCopyAsLatex() {
        robot.clickOn("Maths");
        await(() -> robot.lookup("Copy as LaTeX").tryQuery().isPresent());
        robot.clickOn(robot.lookup("Copy as LaTeX").nth(0).queryAs(Hyperlink.class));
        assertThat(read(() -> Clipboard.getSystemClipboard().getString()))
                .startsWith("\\begin{align*}")
                .contains("\\frac{dS}{dt} &= \\phi - \\beta");
    }

    private List<String> headings() {
        return robot.lookup(".reading .heading").queryAllAs(Label.class).stream()
                .map(Label::getText)
                .toList();
    }

    private Exhibit exhibit(String title) {
        Callable<Optional<Exhibit>> found = () -> window.tabs().front().exhibits().stream()
                .filter(exhibit -> exhibit.title().equals(title))
                .findFirst();
        await(() -> window.tabs().front().exhibits().stream()
                .anyMatch(exhibit -> exhibit.title().equals(title)));
        return read(found).orElseThrow();
    }
}
