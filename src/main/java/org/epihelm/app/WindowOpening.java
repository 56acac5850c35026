package org.epihelm.app;

import java.util.Optional;
import javafx.animation.AnimationTimer;
import javafx.application.Platform;
import javafx.geometry.Rectangle2D;
import javafx.stage.Screen;
import javafx.stage.Stage;
import org.epihelm.app.state.Preferences;

/** Sizes a new window as it last was, within its screen, and puts off what can wait until the first frames are up. */
final class WindowOpening extends AnimationTimer {
    private static final double WIDTH = 1_600;
    private static final double HEIGHT = 950;
    private static final double LEAST_WIDTH = 1_200;
    private static final double LEAST_HEIGHT = 600;
    /** The window must still fit when it leaves its maximised state. */
    private static final double TITLE_BAR = 30;

    private static final int FRAMES_BEFORE_THE_REST = 2;
    private static final int FRAMES_WATCHED = 20;

    private final Stage stage;
    private final Runnable rest;
    private final double width;
    private final double height;
    private int frames;

    WindowOpening(Stage stage, Optional<Preferences.Size> last, Runnable rest) {
        this.stage = stage;
        this.rest = rest;
        Rectangle2D screen = Screen.getPrimary().getVisualBounds();
        Preferences.Size wanted =
                last.filter(size -> !size.maximised()).orElse(new Preferences.Size(WIDTH, HEIGHT, last.isPresent()));
        width = Math.min(Math.max(LEAST_WIDTH, wanted.width()), screen.getWidth());
        height = Math.min(Math.max(LEAST_HEIGHT, wanted.height()), screen.getHeight() - TITLE_BAR);
        stage.setWidth(width);
        stage.setHeight(height);
        stage.setMaximized(wanted.maximised() || width < wanted.width() || height < wanted.height());
    }

    @Override
    public void handle(long now) {
        // Under some window managers, Openbox among them, JavaFX opens a window at GTK's default of 200 pixels.
        if (stage.getWidth() < width / 2) {
            stage.setWidth(width);
            stage.setHeight(height);
        }
        if (++frames == FRAMES_BEFORE_THE_REST) {
            Platform.runLater(rest);
        } else if (frames == FRAMES_WATCHED) {
            stop();
            stage.setMinWidth(Math.min(LEAST_WIDTH, width));
            stage.setMinHeight(Math.min(LEAST_HEIGHT, height));
        }
    }
}
