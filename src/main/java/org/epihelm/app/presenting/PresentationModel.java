package org.epihelm.app.presenting;

import java.util.List;
import java.util.Optional;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import javafx.beans.property.ReadOnlyIntegerProperty;
import javafx.beans.property.ReadOnlyIntegerWrapper;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.util.Subscription;
import org.epihelm.app.state.Document;
import org.epihelm.app.state.LatestJob;
import org.epihelm.app.state.Result;
import org.epihelm.app.state.Workbench;
import org.epihelm.model.Project;
import org.epihelm.model.Scenario;
import org.epihelm.report.Overview;
import org.epihelm.report.Slide;
import org.epihelm.report.planning.ProvisionalOverview;

/** The state of a presentation: its scenario, the slide on view, and whether the class is still guessing. */
final class PresentationModel {
    private final Workbench workbench;
    private final LatestJob job;
    private final ReadOnlyObjectWrapper<Optional<Slide>> slide = new ReadOnlyObjectWrapper<>(Optional.empty());
    private final ReadOnlyIntegerWrapper position = new ReadOnlyIntegerWrapper(-1);
    private final ReadOnlyBooleanWrapper withheld = new ReadOnlyBooleanWrapper();
    private final BooleanProperty paused = new SimpleBooleanProperty();
    private final Subscription following;
    private final Project before;
    private Optional<Slide> plain = Optional.empty();
    private Optional<Slide> ghost = Optional.empty();

    PresentationModel(Workbench workbench) {
        this.workbench = workbench;
        job = new LatestJob(workbench.threads());
        Document document = workbench.document();
        following = Subscription.combine(
                document.dragging().subscribe((was, dragging) -> ghost = dragging ? plain : ghost),
                document.projectProperty().subscribe((was, now) -> changed()),
                workbench.solver().result().subscribe((was, now) -> refresh()),
                paused.subscribe((was, now) -> {
                    if (now && position.get() == 0) {
                        changed();
                    } else {
                        reveal();
                    }
                }));
        before = document.project();
        int left = workbench.viewing().step();
        if (left >= 0 && left < scenarios().size()) {
            position.set(left);
        } else {
            goTo(0);
        }
        refresh();
    }

    ReadOnlyObjectProperty<Optional<Slide>> slide() {
        return slide.getReadOnlyProperty();
    }

    /** The index of the scenario on show, or -1 if there is none. */
    ReadOnlyIntegerProperty position() {
        return position.getReadOnlyProperty();
    }

    /** While it is set, changes are not shown until they are {@linkplain #reveal revealed}. */
    BooleanProperty paused() {
        return paused;
    }

    /** Whether the slide is behind the inputs on purpose. */
    ReadOnlyBooleanProperty withheld() {
        return withheld.getReadOnlyProperty();
    }

    List<Scenario> scenarios() {
        return workbench.document().project().lesson().scenarios();
    }

    /** Going on first reveals what is withheld, so that one button of a clicker runs a whole lesson. */
    void step(int by) {
        if (by > 0 && withheld.get()) {
            reveal();
        } else {
            goTo(position.get() + by);
        }
    }

    void goTo(int next) {
        if (next < 0 || next >= scenarios().size()) {
            return;
        }
        // The ghost of a later step would give its answer away.
        plain = next > position.get() ? plain : Optional.empty();
        position.set(next);
        changed();
        workbench.document().edit(scenarios().get(next)::applyTo);
        refresh();
    }

    void reveal() {
        withheld.set(false);
        refresh();
    }

    /** A lesson that has run to its end leaves the inputs as it found them. One that is broken off goes on from there. */
    void end() {
        following.unsubscribe();
        job.cancel();
        boolean finished = position.get() >= 0 && position.get() == scenarios().size() - 1;
        workbench.viewing().setStep(finished ? -1 : position.get());
        if (finished) {
            workbench.document().edit(project -> before);
        }
    }

    private void changed() {
        ghost = workbench.document().dragging().get() ? ghost : plain;
        if (paused.get()) {
            withheld.set(true);
            job.cancel();
            if (plain.isEmpty() || position.get() == 0) {
                plain = Optional.empty();
                ghost = plain;
                slide.set(Optional.of(new Slide(List.of(), List.of(), "")));
            }
        }
    }

    private void refresh() {
        // During a drag the newest result is always a little behind, and is still worth showing.
        Optional<Result> result = workbench.document().dragging().get()
                ? workbench.solver().result().get()
                : workbench.solver().current();
        if (withheld.get() || result.isEmpty()) {
            return;
        }
        Overview overview = result.get().overview();
        int pass = position.get() < 0 || position.get() >= scenarios().size()
                ? 0
                : scenarios().get(position.get()).pass();
        job.submit(
                meter -> pass > 0
                        ? Slide.ofPass(overview, pass, meter)
                        : result.get().standsInForPlan()
                                ? Slide.of(overview).warning(ProvisionalOverview.MARK)
                                : Slide.of(overview),
                this::put,
                fault -> put(new Slide(List.of(), List.of(), fault)));
    }

    private void put(Slide next) {
        plain = Optional.of(next);
        slide.set(Optional.of(ghost.map(next::withGhostOf).orElse(next)));
    }
}
