package org.epihelm.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import javafx.scene.control.Label;
import javafx.scene.input.KeyCode;
import org.epihelm.Fixtures;
import org.epihelm.app.figure.Exhibit;
import org.epihelm.app.state.Result;
import org.epihelm.model.Observation;
import org.epihelm.model.Project;
import org.epihelm.model.Range;
import org.junit.jupiter.api.Test;

class DataTabTest extends WindowFixture {
    @Test
    void aFileGoesFromDataToFitToControl() throws IOException {
        Project school = Fixtures.load("boarding-school.json");
        Observation counts = school.evidence().observations().get(0);
        Files.writeString(
                folder.resolve("model.csv"),
                counts.series().points().stream()
                        .map(point -> counts.series().text(point.time()) + ";" + point.value())
                        .collect(Collectors.joining("\n", "date;in bed\n", "")));
        onUi(() -> workbench.open(school.with(draft -> draft.observations.clear()), Optional.empty()));
        solved();

        click("Data", "Add a file…");
        await(() -> robot.lookup("#data-summary").queryLabeled().getText().startsWith("14 values"));
        click("Start the model where the data start", "Add", "Fit");
        await(() -> robot.lookup("Estimates, with 95% intervals").tryQuery().isPresent()
                && !robot.lookup("Apply the estimates").query().isDisabled());
        click("Apply the estimates");

        Result result = solved();
        assertThat(result.project().value("beta")).isCloseTo(1.726641, within(1e-3));
        assertThat(result.project().evidence().ranges()).extracting(Range::id).containsExactly("beta", "gamma");
        assertThat(result.solution().converged()).isTrue();
        onUi(workbench.document()::undo);
        assertThat(List.of(value("beta"), value("gamma"))).containsExactly(1.0, 0.3);
    }

    @Test
    void aModelInFractionsAsksForAPopulation() {
        click("Data", "Chance");
        await(() -> robot.lookup(".empty-state").queryAllAs(Label.class).stream()
                .anyMatch(label -> label.getText().contains("in fractions")));

        click("#population");
        robot.write("300").type(KeyCode.ENTER);

        await(() -> !window.tabs().front().exhibits().isEmpty());
        assertThat(read(() -> window.tabs().front().exhibits()))
                .extracting(Exhibit::title)
                .contains("The spread of the runs");
    }
}
