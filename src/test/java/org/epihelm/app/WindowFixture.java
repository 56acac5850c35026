package org.epihelm.app;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.animation.AnimationTimer;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleButton;
import javafx.scene.image.Image;
import javafx.scene.image.PixelFormat;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import javafx.stage.Stage;
import javax.imageio.ImageIO;
import org.controlsfx.control.SegmentedButton;
import org.epihelm.app.figure.View;
import org.epihelm.app.state.Preferences;
import org.epihelm.app.state.Result;
import org.epihelm.app.state.Threads;
import org.epihelm.app.state.Workbench;
import org.epihelm.app.widget.FileChoosers;
import org.epihelm.files.Samples;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.testfx.api.FxRobot;
import org.testfx.api.FxToolkit;
import org.testfx.util.WaitForAsyncUtils;

/** Opens the real window for a test, with files chosen by the test in place of the native dialogs. */
abstract class WindowFixture {
    final FxRobot robot = new FxRobot();

    @TempDir
    Path folder;

    @TempDir
    Path home;

    Workbench workbench;
    MainWindow window;
    private final AtomicInteger working = new AtomicInteger();
    private final Executor pool = Threads.forWindow().background();
    Stage stage;

    @BeforeEach
    void openWindow() throws TimeoutException {
        FxToolkit.registerPrimaryStage();
        openWindowAgain();
    }

    void openWindowAgain() {
        onUi(() -> {
            stage = new Stage();
            workbench = Workbench.of(
                    Samples.load("seiqrs-endemic.json"), new Threads(this::runCounted, Platform::runLater));
            window = new MainWindow(
                    stage, workbench, new FolderChoosers(), new Preferences(home.resolve("preferences")));
            stage.show();
        });
        solved();
        await(() -> robot.lookup(".input-row").tryQuery().isPresent());
    }

    @AfterEach
    void closeWindow() throws TimeoutException {
        robot.release(new KeyCode[0]).release(new MouseButton[0]);
        onUi(workbench.solver()::cancel);
        FxToolkit.cleanupStages();
    }

    void onUi(Runnable action) {
        robot.interact(action);
    }

    /** Waits until the window shows the result for its inputs. */
    Result solved() {
        await(() -> workbench.solver().current().isPresent());
        return read(() -> workbench.solver().current().orElseThrow());
    }

    void await(BooleanSupplier condition) {
        try {
            WaitForAsyncUtils.waitFor(60, TimeUnit.SECONDS, () -> read(condition::getAsBoolean));
        } catch (TimeoutException e) {
            throw new AssertionError("The window never got there.", e);
        }
        frames();
    }

    /** Waits for two frames, so that what has appeared is also laid out. */
    void frames() {
        CompletableFuture<Boolean> laidOut = new CompletableFuture<>();
        onUi(() -> new AnimationTimer() {
            private int frames;

            @Override
            public void handle(long now) {
                if (++frames == 2) {
                    stop();
                    laidOut.complete(true);
                }
            }
        }.start());
        laidOut.join();
    }

    <T> T read(Callable<T> value) {
        return WaitForAsyncUtils.waitForAsyncFx(60_000, value);
    }

    String text(String query) {
        return read(() -> robot.lookup(query).queryLabeled().getText());
    }

    /** Clicks each in turn, once it is on screen. */
    void click(String... queries) {
        for (String query : queries) {
            Supplier<Optional<Node>> shown = () -> robot.lookup(query).queryAll().stream()
                    .filter(WindowFixture::isOnScreen)
                    .findFirst();
            await(() -> shown.get().isPresent());
            robot.clickOn(read(shown::get).orElseThrow());
        }
    }

    static boolean isOnScreen(Node node) {
        return node.getScene().getWindow().isShowing()
                && node.getLayoutBounds().getWidth() > 0
                && Stream.iterate(node, Objects::nonNull, Node::getParent).allMatch(Node::isVisible);
    }

    void type(String row, String text) {
        TextField field = robot.lookup("#" + row + " .number-field").query();
        onUi(() -> {
            field.requestFocus();
            field.setText(text);
        });
        robot.type(KeyCode.ENTER);
    }

    double value(String parameter) {
        return read(() -> workbench
                .document()
                .project()
                .parameter(parameter)
                .orElseThrow()
                .value());
    }

    void openSample(String name) {
        onUi(() -> workbench.open(Samples.load(name), Optional.empty()));
    }

    /** Waits until nothing runs in the background, and what came of it is on screen. */
    void idle() {
        do {
            await(() -> working.get() == 0);
        } while (working.get() > 0);
    }

    void resize(int width, int height) {
        onUi(() -> {
            stage.setMaximized(false);
            stage.setX(0);
            stage.setY(0);
            stage.setWidth(width);
            stage.setHeight(height);
        });
        await(() -> stage.getScene().getWidth() == width);
    }

    /** Brings each tab and each of its parts to the front, and names it once it has its results. */
    void visitEveryView(Consumer<String> visit) {
        for (View view : window.tabs().views()) {
            onUi(() -> window.tabs().select(view));
            idle();
            List<ToggleButton> parts = read(this::parts);
            if (parts.isEmpty()) {
                visit.accept(view.title());
            }
            for (ToggleButton part : parts) {
                onUi(() -> {
                    if (!part.isSelected()) {
                        part.fire();
                    }
                });
                idle();
                visit.accept(view.title() + " " + part.getText());
            }
        }
    }

    /** The buttons that choose among the parts of the tab in front. */
    List<ToggleButton> parts() {
        return Inspection.shown(window.tabs().front().content())
                .filter(SegmentedButton.class::isInstance)
                .limit(1)
                .flatMap(bar -> ((SegmentedButton) bar).getButtons().stream())
                .toList();
    }

    void photograph(Path file) {
        Image shot = read(() -> stage.getScene().snapshot(null));
        int width = (int) shot.getWidth();
        int height = (int) shot.getHeight();
        int[] pixels = new int[width * height];
        shot.getPixelReader().getPixels(0, 0, width, height, PixelFormat.getIntArgbInstance(), pixels, 0, width);
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        image.setRGB(0, 0, width, height, pixels, 0, width);
        try {
            Files.createDirectories(file.getParent());
            ImageIO.write(image, "png", file.toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void runCounted(Runnable work) {
        working.incrementAndGet();
        pool.execute(() -> {
            try {
                work.run();
            } finally {
                // After the work's own callback, which may start more.
                Platform.runLater(working::decrementAndGet);
            }
        });
    }

    private final class FolderChoosers implements FileChoosers {
        @Override
        public Optional<Path> fileToOpen(String title, String kind, String... extensions) {
            return Optional.of(
                    folder.resolve(extensions[0].equals("json") ? "project.json" : "model." + extensions[0]));
        }

        @Override
        public Optional<Path> folderToWrite(String title) {
            return Optional.of(folder);
        }

        @Override
        public Optional<Path> fileToWrite(String title, String suggestion) {
            return Optional.of(folder.resolve(suggestion.endsWith(".json") ? "project.json" : suggestion));
        }
    }
}
