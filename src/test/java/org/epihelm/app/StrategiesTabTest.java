package org.epihelm.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Optional;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.input.KeyCode;
import org.epihelm.Fixtures;
import org.epihelm.model.About;
import org.junit.jupiter.api.Test;

class StrategiesTabTest extends WindowFixture {
    @Test
    void aDrawnScheduleChangesTheCostAndIsSaved() {
        click("Plan", "Try your own");
        await(() -> heading().startsWith("Your plan costs 7.641"));
        Node chart = robot.lookup(".chart-view")
                .match(node -> node.getAccessibleText().startsWith("Distancing"))
                .query();

        robot.drag(chart).dropBy(-100, 0);

        await(() -> !heading().startsWith("Your plan costs 7.641"));
        idle();
        String drawn = read(this::heading);

        robot.push(KeyCode.SHORTCUT, KeyCode.S);
        openSample("seir-usa.json");
        await(() -> !heading().equals(drawn));
        robot.push(KeyCode.SHORTCUT, KeyCode.O);
        await(() -> workbench.document().file().get().isPresent());
        idle();
        assertThat(read(this::heading)).isEqualTo(drawn);
    }

    @Test
    void aCopyOfTheOptimumKeepsItsLimitsAndCanBeTakenBack() {
        openSample("vaccine-stock-and-beds.json");
        click("Plan", "Try your own", "Copy the optimum");
        await(() -> heading().endsWith("as good as the optimum."));

        robot.drag(robot.lookup(".chart-view")
                        .match(node -> node.getAccessibleText().startsWith("Distancing"))
                        .<Node>query())
                .dropBy(-100, 0);
        await(() -> !heading().endsWith("as good as the optimum."));
        robot.push(KeyCode.SHORTCUT, KeyCode.Z);
        await(() -> heading().endsWith("as good as the optimum."));
    }

    @Test
    void aKeptScenarioIsPresented() {
        click("Plan", "Scenarios", "Keep these inputs");
        type("value-beta", "0.2");
        solved();

        robot.type(KeyCode.F11).type(KeyCode.PAGE_DOWN);
        assertThat(text(".slide-title")).isEqualTo("Scenario 1");
        assertThat(value("beta")).isEqualTo(0.1);
        robot.type(KeyCode.ESCAPE);
        assertThat(value("beta")).isEqualTo(0.2);
        assertThat(robot.lookup(".slide-title").tryQuery()).isEmpty();
    }

    @Test
    void theMenuWritesAReport() throws IOException {
        openSample("seihr-vaccination.json");
        solved();

        robot.push(KeyCode.SHORTCUT, KeyCode.R);
        click("Save…");

        await(() -> robot.lookup("#message").queryLabeled().getText().startsWith("Exported"));
        assertThat(Files.readAllBytes(folder.resolve("seihr-with-hospital-care-and-vaccination-report.pdf")))
                .startsWith("%PDF".getBytes(UTF_8));
    }

    @Test
    void theMenuWritesAPageAfterSayingItsSize() throws IOException {
        onUi(() -> workbench.open(
                Fixtures.parse(Fixtures.SIR).with(draft -> {
                    draft.about = new About("Small", "", "");
                    draft.sliders.add("gamma");
                }),
                Optional.empty()));
        idle();

        Platform.runLater(window.exports()::interactivePage);
        await(() -> robot.lookup("#page-size").tryQuery().isPresent());
        assertThat(text("#page-size")).startsWith("21 answers, about 0.1 MB.");
        assertThat(read(() -> Inspection.faults(stage.getScene()))).isEmpty();
        click("Save…");

        await(() -> robot.lookup("#message").queryLabeled().getText().startsWith("Exported"));
        assertThat(Files.readString(folder.resolve("small.html"))).contains("<title>Small</title>");
    }

    private String heading() {
        return robot.lookup(".reading .heading")
                .tryQueryAs(Label.class)
                .map(Label::getText)
                .orElse("");
    }
}
