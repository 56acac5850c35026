package org.epihelm.app;

import java.util.Optional;
import javafx.animation.PauseTransition;
import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableBooleanValue;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import org.epihelm.app.state.Activity;
import org.epihelm.app.state.Result;
import org.epihelm.app.state.SolveMethod;
import org.epihelm.app.state.SolverService;
import org.epihelm.app.widget.Keys;
import org.epihelm.app.widget.Widgets;
import org.epihelm.report.Sentences;

/** Two bars: why the picture cannot be trusted, and how the last file action went. */
final class Notices {
    private static final PseudoClass FAULT = PseudoClass.getPseudoClass("fault");
    private static final double SECONDS_SHOWN = 5;

    private final Label trust = Widgets.note("message");
    private final SolverService solver;
    private final Label message = Widgets.note("message");
    private final HBox messageBar;
    private final PauseTransition fade = new PauseTransition(javafx.util.Duration.seconds(SECONDS_SHOWN));

    Notices(SolverService solver) {
        trust.setId("trust");
        this.solver = solver;
        trust.textProperty()
                .bind(Bindings.createStringBinding(() -> doubt(solver), solver.activity(), solver.result()));
        message.setId("message");
        messageBar = new HBox(message, Widgets.spacer(), Widgets.iconButton("close", "Dismiss", this::dismiss));
        messageBar.getStyleClass().add("notice");
        Widgets.showWhile(messageBar, message.visibleProperty());
        fade.setOnFinished(event -> dismiss());
        messageBar.setMaxHeight(Region.USE_PREF_SIZE);
    }

    /** The bar gives way while {@code editing}, when it would come and go with each keystroke and move the page. */
    Node trust(ObservableBooleanValue editing, Runnable showProblems) {
        Hyperlink link = Widgets.link("Show in the model", showProblems);
        link.setMinWidth(Region.USE_PREF_SIZE);
        Widgets.showWhile(link, solver.activity().map(activity -> activity instanceof Activity.Failed));
        HBox bar = new HBox(trust, Widgets.spacer(), link);
        bar.getStyleClass().add("notice");
        bar.pseudoClassStateChanged(FAULT, true);
        Widgets.showWhile(bar, trust.visibleProperty().and(Bindings.not(editing)));
        return bar;
    }

    /** The message lies over the results, so that they do not move when it comes and goes. */
    Node message() {
        return messageBar;
    }

    /** Shows news that goes away by itself. */
    void tell(String text) {
        show(text, false);
        fade.playFromStart();
    }

    /** Shows a fault until it is dismissed. */
    void warn(String text) {
        fade.stop();
        show(text, true);
    }

    void dismiss() {
        message.setText("");
    }

    private void show(String text, boolean fault) {
        message.setText(text);
        messageBar.pseudoClassStateChanged(FAULT, fault);
    }

    private static String doubt(SolverService solver) {
        Optional<Result> result = solver.result().get();
        String stale = result.isPresent() && solver.current().isEmpty() ? " The picture is out of date." : "";
        if (solver.activity().get() instanceof Activity.Failed failed) {
            return failed.message() + stale;
        }
        if (solver.activity().get() instanceof Activity.Cancelled) {
            return "The solve was cancelled." + stale + " Press "
                    + Keys.SOLVE_AGAIN.here().getDisplayText() + " to solve again.";
        }
        return result.map(last -> Sentences.warning(last.shown())
                        + (last.method() instanceof SolveMethod.Classic
                                        && !last.solution().converged()
                                ? " The options of the classic sweep are under Maths › Solver replay."
                                : ""))
                .orElse("");
    }
}
