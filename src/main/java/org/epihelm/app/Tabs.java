package org.epihelm.app;

import java.util.List;
import java.util.Optional;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableBooleanValue;
import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.geometry.Pos;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import org.epihelm.app.figure.View;
import org.epihelm.app.state.Result;
import org.epihelm.app.state.SolverService;

/** The tabs, with the tools of the one in front beside them. It passes each result on to that one alone. */
final class Tabs extends StackPane {
    private static final PseudoClass STALE = PseudoClass.getPseudoClass("stale");

    private final SolverService solver;
    private final List<View> views;
    private final TabPane pane = new TabPane();
    private final HBox tools = new HBox();
    private boolean asleep;
    private final BooleanProperty editing = new SimpleBooleanProperty();

    Tabs(SolverService solver, List<View> views) {
        this.solver = solver;
        this.views = views;
        pane.setTabClosingPolicy(TabPane.TabClosingPolicy.UNAVAILABLE);
        for (View view : views) {

            view.tools().getStyleClass().add("tool-row");
            pane.getTabs().add(new Tab(view.title()));
        }
        pane.setAccessibleText("Views");
        getStyleClass().add("results");
        tools.getStyleClass().add("tab-tools");
        tools.setMaxSize(USE_PREF_SIZE, USE_PREF_SIZE);
        setAlignment(tools, Pos.TOP_RIGHT);
        getChildren().addAll(pane, tools);
        pane.getSelectionModel().selectedIndexProperty().addListener((property, was, now) -> {
            views.get(was.intValue()).hide();
            bringToFront();
        });
        solver.result().addListener((property, was, now) -> showResult());
        solver.activity().addListener((property, was, now) -> pseudoClassStateChanged(STALE, solver.outOfDate()));
        bringToFront();
    }

    List<View> views() {
        return views;
    }

    /** Whether the tab in front {@linkplain View#edits edits}. */
    ObservableBooleanValue editing() {
        return editing;
    }

    View front() {
        return views.get(pane.getSelectionModel().getSelectedIndex());
    }

    void select(View view) {
        pane.getSelectionModel().select(views.indexOf(view));
        requestFocus();
    }

    private void bringToFront() {
        // A tab joins the scene when it is first seen, since styling it would slow the launch.
        pane.getTabs().get(views.indexOf(front())).setContent(front().content());
        tools.getChildren().setAll(front().tools());
        editing.set(front().edits());
        front().enter();
        showResult();
    }

    @Override
    public void requestFocus() {
        pane.requestFocus();
    }

    /** While the tabs are out of sight, the one in front does no work. */
    void followWhile(ObservableValue<Boolean> shown) {
        shown.subscribe((was, now) -> {
            asleep = !now;
            front().hide();
            showResult();
        });
    }

    private void showResult() {
        if (asleep) {
            return;
        }
        Optional<Result> result = solver.result().get();
        front().content().setVisible(result.isPresent() || front().edits());
        result.ifPresent(front()::show);
    }
}
