package org.epihelm.app;

import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.concurrent.CompletableFuture;
import org.epihelm.report.Diagram;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import java.util.Objects;
import java.util.Optional;
import java.nio.file.Path;
import javafx.application.Platform;
import org.epihelm.app.state.Preferences;
import org.epihelm.model.Project;
import org.epihelm.files.Samples;
import javafx.stage.Stage;
import java.util.stream.Stream;
import org.epihelm.app.state.Threads;
import org.epihelm.app.state.Workbench;

import java.util.logging.Logger;

/** Starts JavaFX and opens the window, or says what the machine lacks. */
public final class Launcher {
    /** Held here because the logging framework keeps loggers only weakly. */
    private static final Logger TOOLKIT_LOG = Logger.getLogger("javafx");

    private static final String NO_DISPLAY = "There is no display. Start EpiHelm from a desktop, or set DISPLAY.";
    private static final String NO_GTK = "GTK 3 is missing. Install it: the package is libgtk-3-0 on Debian and Ubuntu, and gtk3 on Fedora.";

    private Launcher() {}

    /** Returns nothing once the window has closed, or at once what is missing. */
    public static Optional<String> open(@Nullable Path file) {
        boolean linux = System.getProperty("os.name", "").startsWith("Linux");
        if (linux && Objects.requireNonNullElse(System.getenv("DISPLAY"), "").isBlank()) {
            return Optional.of(NO_DISPLAY);
        }
        CompletableFuture<Void> closed = new CompletableFuture<>();
        try {
            start(file, (window, workbench) -> {}, () -> closed.complete(null));
        } catch (RuntimeException | LinkageError e) {
            return Optional.of(missing(e));
        }
        closed.join();
        return Optional.empty();
    }

    /** {@code opened} runs on the UI thread, just before the window shows. */
    static void start(@Nullable Path file, BiConsumer<Stage, Workbench> opened, Runnable closed) {
        // Figures are painted into images. AWT must not open a second connection to the desktop for that.
        System.setProperty("java.awt.headless", "true");
        // JavaFX warns when it is on the class path, where a single jar has to put it.
        TOOLKIT_LOG.setFilter(entry -> !String.valueOf(entry.getMessage()).startsWith("Unsupported JavaFX configuration"));
        Threads threads = Threads.forWindow();
        CompletableFuture<Project> first = CompletableFuture.supplyAsync(Samples::first, threads.background());
        threads.background().execute(() -> Diagram.prepare(first.join()));
        Platform.startup(() -> {
            Stage stage = new Stage();
            Workbench workbench = Workbench.of(first.join(), threads);
            Preferences preferences = new Preferences(Path.of(System.getProperty("user.home"), ".epihelm", "preferences.properties"));
            MainWindow window = new MainWindow(stage, workbench, new DialogPrompts(stage), preferences);
            Thread.currentThread().setUncaughtExceptionHandler((thread, fault) -> {
                Logger.getLogger(Launcher.class.getName()).log(java.util.logging.Level.SEVERE, "Unexpected fault", fault);
                window.notices().warn(Threads.describe(fault));
            });
            if (file != null) {
                window.projects().open(file);
            }
            stage.setOnHidden(event -> closed.run());
            opened.accept(stage, workbench);
            stage.show();
        });
    }

    static String missing(Throwable fault) {
        String reasons = Stream.iterate(fault, Objects::nonNull, Throwable::getCause)
                .map(Throwable::toString)
                .collect(Collectors.joining("; "));
        if (reasons.contains("DISPLAY")) {
            return NO_DISPLAY;
        }
        return reasons.toLowerCase(Locale.ROOT).contains("gtk") ? NO_GTK : "JavaFX did not start: " + reasons;
    }
}
