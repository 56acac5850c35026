package org.epihelm.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.control.Label;
import javafx.scene.image.Image;
import javafx.scene.image.PixelFormat;
import javafx.scene.input.KeyCode;
import javax.imageio.ImageIO;
import org.epihelm.Fixtures;
import org.epihelm.app.figure.ChartView;
import org.epihelm.app.figure.Exporter;
import org.epihelm.app.state.Activity;
import org.epihelm.app.state.Preferences;
import org.epihelm.files.ProjectFile;
import org.epihelm.files.Samples;
import org.epihelm.model.Control;
import org.epihelm.model.Project;
import org.junit.jupiter.api.Test;

class WindowTest extends WindowFixture {
    @Test
    void opensOnASolvedSample() {
        assertThat(text("#status")).startsWith("Converged");
        assertThat(figures()).contains("2.71", "7.64 → 1.51");
    }

    @Test
    void aDragRedrawsTheChartsAndIsOneStepOfUndo() {
        int[] before = pixelsOfACompartmentChart();
        robot.drag("#value-beta .thumb").moveBy(30, 0);
        solved();
        assertThat(pixelsOfACompartmentChart())
                .as("while the button is still down")
                .isNotEqualTo(before);
        robot.moveBy(30, 0).drop();

        // R₀ is proportional to β in this model.
        assertThat(solved().study().stability().r0().orElseThrow())
                .isCloseTo(2.70756168 * value("beta") / 0.1, withinPercentage(1e-4));
        assertThat(value("beta")).isGreaterThan(0.3);
        robot.push(KeyCode.SHORTCUT, KeyCode.Z);
        assertThat(value("beta")).isEqualTo(0.1);
    }

    @Test
    void oneSliderSetsBothBoundsOfAControl() {
        robot.drag(".bounds .high-thumb").dropBy(-40, 0);
        robot.drag(".bounds .low-thumb").dropBy(15, 0);

        Control control = solved().project().controls().get(0);
        double lowest = Double.parseDouble(control.min().text());
        double highest = Double.parseDouble(control.max().text());
        assertThat(lowest).isStrictlyBetween(0.0, highest);
        assertThat(highest).isLessThan(0.9);
    }

    @Test
    void aPinnedInputMovesToTheTop() {
        onUi(() -> robot.lookup("#value-beta .pin").queryButton().fire());

        await(() -> robot.lookup(".pinned-rows #value-beta").tryQuery().isPresent());
        assertThat(solved().project().lesson().sliders()).containsExactly("beta");
    }

    @Test
    void aFieldTakesNumbersAsTypedEvenOutsideTheSlider() {
        type("value-beta", "0,5");
        assertThat(value("beta")).isEqualTo(0.5);
        type("value-beta", "25/2");
        assertThat(value("beta")).isEqualTo(12.5);
        type("value-beta", "fast");
        assertThat(value("beta")).isEqualTo(12.5);
        assertThat(text("#value-beta .fault")).contains("not a number");
        robot.clickOn("#value-beta .reset");
        assertThat(value("beta")).isEqualTo(0.1);
    }

    @Test
    void aBadValueIsExplainedAndMarksThePictureOutOfDate() {
        robot.clickOn("#search").write("horizon");
        type("horizon", "-4");
        await(() -> workbench.solver().activity().get() instanceof Activity.Failed);
        assertThat(text("#trust")).contains("above 0", "out of date");
        assertThat(read(() -> compartmentChart().getOpacity())).isLessThan(0.5);
        robot.push(KeyCode.SHORTCUT, KeyCode.E);
        assertThat(text("#message")).startsWith("Nothing was exported");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void switchingSamplesDuringASolveEndsOnTheLastOne() {
        onUi(() -> List.of("vaccine-stock-and-beds.json", "age-16.json", "seir-indonesia.json")
                .forEach(name -> workbench.open(Samples.load(name), Optional.empty())));
        solved();
        assertThat(figures()).contains("22.3");
    }

    @Test
    void theGalleryOpensASampleAfterAskingAboutChanges() {
        type("value-beta", "0.2");
        String title = Samples.load("lowest-peak.json").about().title();
        click("#samples", title, "Open");
        await(() -> robot.lookup("Discard").tryQuery().isPresent());
        robot.type(KeyCode.ESCAPE);
        assertThat(value("beta")).isEqualTo(0.2);
        click("#samples", title, "Open", "Discard");
        await(() -> !workbench.document().changed().get());
        assertThat(solved().project().about().title()).isEqualTo(title);
    }

    @Test
    void savesAndReopens() {
        type("value-beta", "1/8");
        robot.push(KeyCode.SHORTCUT, KeyCode.S);
        Project saved = solved().project();
        openSample("seir-usa.json");
        robot.push(KeyCode.SHORTCUT, KeyCode.O);
        await(() -> workbench.document().file().get().isPresent());
        assertThat(solved().project()).isEqualTo(saved);
        assertThat(new Preferences(home.resolve("preferences")).recent())
                .containsExactly(folder.resolve("project.json"));
    }

    @Test
    void aFileThatChangedElsewhereIsNotOverwrittenUnasked() {
        Path file = folder.resolve("project.json");
        robot.push(KeyCode.SHORTCUT, KeyCode.S);
        Project theirs = solved().project().withValue("beta", 0.31);
        ProjectFile.write(file, theirs);
        type("value-beta", "0.47");

        robot.push(KeyCode.SHORTCUT, KeyCode.S);
        click("Reload");
        await(() -> workbench.document().project().equals(theirs));
        onUi(workbench.document()::undo);
        assertThat(value("beta")).isEqualTo(0.47);

        ProjectFile.write(file, theirs.withEnd(77));
        robot.push(KeyCode.SHORTCUT, KeyCode.S);
        click("Cancel");
        assertThat(ProjectFile.read(file).project()).isEqualTo(theirs.withEnd(77));
        robot.push(KeyCode.SHORTCUT, KeyCode.S);
        click("Overwrite");
        assertThat(ProjectFile.read(file).project().value("beta")).isEqualTo(0.47);
    }

    @Test
    void aBrokenFileIsExplainedAndTheOpenProjectStays() throws IOException {
        Files.writeString(folder.resolve("project.json"), Fixtures.SIR.replace("\"rate\": \"beta", "\"rat\": \"beta"));
        robot.push(KeyCode.SHORTCUT, KeyCode.O);
        await(() -> robot.lookup("#message").query().isVisible());
        assertThat(text("#message")).contains("line 15", "Did you mean");
        assertThat(solved().project()).isEqualTo(Samples.load("seiqrs-endemic.json"));
    }

    @Test
    void exportsPicturesAndTables() throws IOException {
        robot.push(KeyCode.SHORTCUT, KeyCode.E).push(KeyCode.SHORTCUT, KeyCode.SHIFT, KeyCode.E);
        onUi(() -> {
            window.exports().trajectories();
            window.exports().parameters();
        });
        Platform.runLater(
                () -> window.exports().export(window.tabs().front().exhibits().get(0), Exporter.Form.SVG));
        click("Save…");
        Platform.runLater(
                () -> window.exports().export(window.tabs().front().exhibits().get(2), Exporter.Form.PNG));
        click("Save…");
        await(() -> Stream.of(
                        "overview.png",
                        "diagram.svg",
                        "best-controls.png",
                        "trajectories.csv",
                        "daily.csv",
                        "parameters.csv")
                .map(folder::resolve)
                .allMatch(Files::exists));
        assertThat(ImageIO.read(folder.resolve("overview.png").toFile()).getWidth())
                .isGreaterThan(3_000);
        assertThat(ImageIO.read(folder.resolve("best-controls.png").toFile()).getWidth())
                .isEqualTo(Math.round(17 / 2.54 * 300));
        assertThat(Files.readAllLines(folder.resolve("trajectories.csv")))
                .contains("uncontrolled,0,0.2,0.2,0.2,0.2,0.2,0,0,0");
        assertThat(Files.readAllLines(folder.resolve("daily.csv"))).hasSize(1 + 301);
        assertThat(Files.readAllLines(folder.resolve("parameters.csv")))
                .contains("parameter,beta,Transmission rate,0.1,per day,no");
    }

    @Test
    void aChartShowsValuesZoomsAndEnlarges() {
        ChartView chart = read(this::compartmentChart);
        robot.moveTo(chart);
        assertThat(read(() -> ((Label) chart.lookup(".hover-values")).getText()))
                .contains("day", "With control", "Without control");
        robot.drag(chart).dropBy(60, 0);
        assertThat(read(() -> chart.viewport().to() - chart.viewport().from())).isLessThan(150);
        click("Reset zoom");
        assertThat(read(() -> chart.viewport().to())).isEqualTo(300);
        double width = chart.getWidth();
        robot.clickOn(chart).type(KeyCode.ENTER);
        await(() -> chart.getWidth() > 1.4 * width);
    }

    @Test
    void aLimitSaysWhetherItIsReached() {
        openSample("lockdown-budget.json");
        solved();
        assertThat(robot.lookup(".outcome").queryAllAs(Label.class))
                .extracting(Label::getText)
                .anyMatch(text -> text.matches("Reached at .* lowers the cost by .*"));
    }

    @Test
    void theMathsTabReplaysTheClassicSweepAndSaysHowItFails() {
        click("Maths", "Solver replay", "Classic sweep");
        await(() -> robot.lookup("#pass").queryLabeled().getText().startsWith("Pass 13 of 13"));
        openSample("stqir-central-java.json");
        solved();
        click("Classic sweep");
        solved();
        assertThat(text("#trust")).contains("Not an optimum", "pass 1");
    }

    private ChartView compartmentChart() {
        return robot.lookup(".chart-view").query();
    }

    private List<String> figures() {
        return read(() -> robot.lookup(".figure").queryAllAs(Label.class).stream()
                .map(Label::getText)
                .toList());
    }

    private int[] pixelsOfACompartmentChart() {
        return read(() -> {
            Image image = compartmentChart().snapshot(null, null);
            int width = (int) image.getWidth();
            int[] pixels = new int[width * (int) image.getHeight()];
            image.getPixelReader()
                    .getPixels(0, 0, width, pixels.length / width, PixelFormat.getIntArgbInstance(), pixels, 0, width);
            return pixels;
        });
    }
}
