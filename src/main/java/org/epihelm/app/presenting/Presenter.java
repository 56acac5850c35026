package org.epihelm.app.presenting;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javafx.application.Platform;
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
import org.epihelm.app.widget.Keys;
import org.epihelm.app.widget.Widgets;
import org.epihelm.model.Project;
import org.epihelm.model.Scenario;
import org.epihelm.report.Headline;
import org.epihelm.report.Slide;
import org.epihelm.report.inputs.LeadingInputs;

/** Fills the screen with a few sliders and charts. It is laid out small and magnified, so type and lines grow alike. */
public final class Presenter extends Pane {
    private static final PseudoClass STALE = PseudoClass.getPseudoClass("stale");
    private static final int MOST_HEADLINES = 4;
    private static final double HEIGHT = 480;
    private static final double LEAST_WIDTH = 760;

    /** The shortcuts for the dark theme and the log scale, which change only how a slide looks. */
    private static final Set<KeyCode> LOOKS = Set.of(KeyCode.D, KeyCode.L);

    private final PresentationModel show;
    private final ChartGrid charts;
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
        show = new PresentationModel(workbench);
        PickedInputs inputs = new PickedInputs(document, LeadingInputs.keys(document.project()));
        charts = new ChartGrid(workbench, exporter);
        workbench.viewing().moveCursor(0);
        VBox headlines = new VBox();
        Runnable judge = () -> {
            boolean behind = show.withheld().get() || solver.outOfDate();
            board.pseudoClassStateChanged(STALE, behind);
            headlines.setDisable(behind);
            headlines.setVisible(!show.withheld().get());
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
                            list(Headline.fewest(now.headlines(), MOST_HEADLINES), headlines.getChildren());
                            judge.run();
                        })),
                charts::release);
        ScrollPane side = Widgets.scroller(new VBox(inputs, headlines));
        side.getStyleClass().add("slide-inputs");
        VBox head = new VBox(title, caption, warning);
        head.getStyleClass().add("slide-head");
        charts.setMinHeight(0);
        board.setTop(head);
        board.setLeft(side);
        board.setCenter(charts);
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

    /** The figures stand under the sliders, which leaves the whole height to the charts. */
    private static void list(List<Headline> headlines, List<Node> strips) {
        strips.subList(Math.min(headlines.size(), strips.size()), strips.size()).clear();
        for (int i = 0; i < headlines.size(); i++) {
            if (i == strips.size()) {
                strips.add(new HeadlineStrip());
            }
            ((HeadlineStrip) strips.get(i)).show(List.of(headlines.get(i)));
        }
    }

    private Node foot() {
        CheckBox pause = Widgets.check("Guess first (P)", false);
        pause.selectedProperty().bindBidirectional(show.paused());
        Button reveal = Widgets.button("Show the answer (Space)", show::reveal);
        reveal.getStyleClass().add("accent");
        reveal.visibleProperty().bind(show.withheld());
        Button back = Widgets.button("Back", () -> show.step(-1));
        back.disableProperty().bind(show.position().isEqualTo(0));
        Button next = Widgets.button("Next", () -> show.step(1));
        next.disableProperty().bind(show.position().isEqualTo(show.scenarios().size() - 1));
        // A button that is disabled under the focus would take the keys with it.
        Stream.of(back, next).forEach(button -> button.setFocusTraversable(false));
        HBox steps = new HBox(back, counter, next);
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
        KeyCode key = event.getCode();
        if (event.getTarget() instanceof TextInputControl && key != KeyCode.PAGE_DOWN && key != KeyCode.PAGE_UP) {
            if (key == KeyCode.ENTER || key == KeyCode.ESCAPE) {
                Platform.runLater(this::requestFocus);
            }
            return;
        } else if (key == KeyCode.ESCAPE || Keys.PRESENT.here().match(event)) {
            if (key != KeyCode.ESCAPE || !charts.restore()) {
                leave.run();
            }
        } else if (event.isShortcutDown() && LOOKS.contains(key)) {
            return;
        } else if (event.isShortcutDown() || key.isFunctionKey()) {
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
            case HOME -> show.goTo(0);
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
