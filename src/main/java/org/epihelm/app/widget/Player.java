package org.epihelm.app.widget;

import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.KeyValue;
import javafx.animation.Timeline;
import javafx.beans.property.DoubleProperty;
import javafx.css.PseudoClass;
import javafx.scene.control.Button;
import javafx.scene.control.Slider;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.util.Duration;

/** A play button and a slider that move a position from 0 to 1. */
public final class Player extends HBox {
    private static final PseudoClass PLAYING = PseudoClass.getPseudoClass("playing");

    private final DoubleProperty position;
    private final Duration length;
    private final Timeline timeline = new Timeline();
    private final Slider slider = new Slider(0, 1, 0);

    /** Playing from 0 to 1 takes {@code seconds}. {@code name} says what the position is, for screen readers. */
    public Player(String name, DoubleProperty position, double seconds) {
        this.position = position;
        length = Duration.seconds(seconds);
        Button play = Widgets.iconButton("play", "Play or pause", this::toggle);
        timeline.statusProperty()
                .addListener(
                        (property, was, now) -> play.pseudoClassStateChanged(PLAYING, now == Animation.Status.RUNNING));
        slider.setAccessibleText(name);
        slider.setBlockIncrement(0.01);
        slider.valueProperty().bindBidirectional(position);
        slider.addEventFilter(MouseEvent.MOUSE_PRESSED, event -> stop());
        slider.addEventFilter(KeyEvent.KEY_PRESSED, event -> stop());
        setHgrow(slider, Priority.ALWAYS);
        getStyleClass().add("player");
        getChildren().addAll(play, slider);
    }

    /** Sets how far an arrow key moves. */
    public void setStep(double step) {
        slider.setBlockIncrement(step);
    }

    public void toggle() {
        if (timeline.getStatus() == Animation.Status.RUNNING) {
            stop();
            return;
        }
        double from = position.get() < 1 ? position.get() : 0;
        timeline.getKeyFrames()
                .setAll(
                        new KeyFrame(Duration.ZERO, new KeyValue(position, from)),
                        new KeyFrame(length.multiply(1 - from), new KeyValue(position, 1)));
        timeline.playFromStart();
    }

    public void stop() {
        timeline.stop();
    }
}
