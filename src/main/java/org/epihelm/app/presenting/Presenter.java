package org.epihelm.app.presenting;

import org.epihelm.app.widget.Keys;
import java.util.List;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.Slider;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import javafx.scene.layout.VBox;
import javafx.scene.transform.Scale;
import javafx.util.Subscription;
import org.epihelm.app.figure.ChartGrid;
import org.epihelm.app.figure.Exporter;
import org.epihelm.app.figure.HeadlineStrip;
import org.epihelm.app.inputs.PickedInputs;
import org.epihelm.app.state.Activity;
import org.epihelm.app.state.Document;
import org.epihelm.app.state.SolverService;
import org.epihelm.app.state.Workbench;
import org.epihelm.app.widget.Widgets;
import org.epihelm.model.Project;
import org.epihelm.model.Scenario;
import org.epihelm.report.Headline;
import org.epihelm.report.Slide;

/** Fills the screen with a few sliders and charts. It is laid out small and magnified, so type and lines grow alike. */
public final class Presenter extends Pane {
    private static final PseudoClass STALE = PseudoClass.getPseudoClass("stale");
    private static final int MOST_HEADLINES = 4;
    private static final double HEIGHT = 450;
    private static final double LEAST_WIDTH = 760;

    private final Show show;
    private final BorderPane board = new BorderPane();
    private final Scale zoom = new Scale();
    private final Label title = Widgets.note("slide-title");
    private final Label caption = Widgets.note("slide-caption");
    private final Label warning = Widgets.note("fault");
    private final Label counter = Widgets.label("", "muted");
    private final Subscription following;
    private final Runnable leave;

    public Presenter(Workbench workbench, Exporter exporter, Runnable leave) {
        this.leave = leave;
        Document document = workbench.document();
        SolverService solver = workbench.solver();
        show = new Show(workbench);
        PickedInputs inputs = new PickedInputs(document, LessonForm.sliders(document.project()));
        ChartGrid charts = new ChartGrid(workbench, exporter);
        HeadlineStrip headlines = new HeadlineStrip();
        Runnable judge = () -> {
            boolean behind = show.withheld().get() || solver.outOfDate();
            board.pseudoClassStateChanged(STALE, behind);
            headlines.setDisable(behind);
            warning.setText(
                    show.withheld().get()
                            ? ""
                            : solver.activity().get() instanceof Activity.Failed failed
                                    ? failed.message()
                                    : show.slide().get().map(Slide::warning).orElse(""));
        };
        following = Subscription.combine(
                document.projectProperty().subscribe(inputs::show),
                show.position().subscribe(position -> label(document.project(), position.intValue())),
                show.withheld().subscribe(withheld -> judge.run()),
                solver.activity().subscribe(activity -> judge.run()),
                show.slide()
                        .subscribe(slide -> slide.ifPresent(now -> {
                            charts.show(now.charts(), List.of());
                            headlines.show(now.headlines().stream()
                                    .filter(line -> now.headlines().size() <= MOST_HEADLINES
                                            || !line.label().equals(Headline.R_AT_START))
                                    .toList());
                            judge.run();
                        })),
                charts::release);
        ScrollPane side = Widgets.scroller(inputs);
        side.getStyleClass().add("slide-inputs");
        VBox head = new VBox(title, caption, warning);
        head.getStyleClass().add("slide-head");
        charts.setMinHeight(0);
        board.setTop(head);
        board.setLeft(side);
        board.setCenter(new BorderPane(charts, headlines, null, null, null));
        board.setBottom(foot());
        board.getStyleClass().addAll("results", "board");
        board.getTransforms().add(zoom);
        board.setManaged(false);
        getChildren().add(board);
        setFocusTraversable(true);
        addEventFilter(KeyEvent.KEY_PRESSED, this::followKey);
    }

    /** Stops following the project. */
    public void end() {
        following.unsubscribe();
        show.end();
    }

    @Override
    protected void layoutChildren() {
        double factor = Math.max(1, Math.min(getHeight() / HEIGHT, getWidth() / LEAST_WIDTH));
        if (factor != zoom.getX()) {
            zoom.setX(factor);
            zoom.setY(factor);
            lookupAll(".picture").forEach(picture -> ((Parent) picture).requestLayout());
        }
        board.resize(getWidth() / factor, getHeight() / factor);
    }

    private Node foot() {
        CheckBox pause = Widgets.check("Guess first (P)", false);
        pause.selectedProperty().bindBidirectional(show.paused());
        Button reveal = Widgets.button("Show the answer (Space)", show::reveal);
        reveal.getStyleClass().add("accent");
        reveal.visibleProperty().bind(show.withheld());
        HBox steps = new HBox(
                Widgets.button("Back", () -> show.step(-1)), counter, Widgets.button("Next", () -> show.step(1)));
        steps.getStyleClass().add("tool-row");
        steps.setVisible(!show.scenarios().isEmpty());
        HBox foot = new HBox(pause, reveal, Widgets.spacer(), steps, Widgets.button("Leave (Esc)", leave));
        foot.getStyleClass().addAll("tool-row", "slide-foot");
        return foot;
    }

    private void label(Project project, int position) {
        List<Scenario> scenarios = show.scenarios();
        title.setText(
                position < 0 ? project.about().title() : scenarios.get(position).name());
        caption.setText(position < 0 ? "" : scenarios.get(position).caption());
        counter.setText((position + 1) + " of " + scenarios.size());
    }

    /** A clicker sends Page Up and Page Down, or the arrows. So the arrows step, and up and down move a slider. */
    private void followKey(KeyEvent event) {
        if (event.getCode() == KeyCode.ESCAPE || Keys.PRESENT.here().match(event)) {
            leave.run();
        } else if (event.getTarget() instanceof TextInputControl
                && event.getCode() != KeyCode.PAGE_DOWN
                && event.getCode() != KeyCode.PAGE_UP) {
            return;
        } else if (event.isShortcutDown() || event.getCode().isFunctionKey()) {
            // The keys of the menus would work behind the slide.
            event.consume();
            return;
        } else if (!act(event)) {
            return;
        }
        event.consume();
    }

    private boolean act(KeyEvent event) {
        switch (event.getCode()) {
            case RIGHT, PAGE_DOWN, SPACE -> show.step(1);
            case LEFT, PAGE_UP -> show.step(-1);
            case P, PERIOD, B -> show.paused().set(!show.paused().get());
            case UP, DOWN -> {
                if (event.getTarget() instanceof Slider slider) {
                    slider.adjustValue(
                            slider.getValue() + (event.getCode() == KeyCode.UP ? 1 : -1) * slider.getBlockIncrement());
                }
            }
            default -> {
                return false;
            }
        }
        return true;
    }
}
