package org.epihelm.app.data;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import org.epihelm.analysis.Meter;
import org.epihelm.app.page.Knob;
import org.epihelm.app.state.Document;
import org.epihelm.fitting.Fit;
import org.epihelm.fitting.Fitter;
import org.epihelm.fitting.posterior.AppliedDraws;
import org.epihelm.fitting.posterior.Posterior;
import org.epihelm.model.Compartment;
import org.epihelm.model.Noise;
import org.epihelm.model.Project;
import org.epihelm.model.Range;
import org.epihelm.model.Scenario;
import org.epihelm.report.Page;
import org.epihelm.report.pages.FitPage;

/** The state of the Fit view: the noise on offer, what is estimated at first, and the last fit. */
final class FitModel {
    private static final int FIRST_COUNT = 2;
    private static final long FRAME_NANOS = 60_000_000;

    private final Document document;
    private final BooleanProperty unusable = new SimpleBooleanProperty();
    private volatile UnaryOperator<Project> outcome = UnaryOperator.identity();

    /** The last posterior, under the inputs that it was found for, and those that applying it gave. */
    private final Map<Object, Posterior> posteriors = new ConcurrentHashMap<>();

    private volatile Optional<Posterior> shown = Optional.empty();
    private Noise offered = Noise.NORMAL;

    FitModel(Document document) {
        this.document = document;
    }

    /** Returns the noise to offer anew, if the data now call for another or {@code always}. */
    Optional<Noise> noiseFor(Project project, boolean always) {
        Noise usual = Fit.usualNoise(project.evidence());
        boolean changed = always || usual != offered;
        offered = usual;
        return Optional.of(usual).filter(any -> changed);
    }

    /** Returns what the project last estimated, or else its chief rates. */
    static List<Range> firstBounds(Project project) {
        List<Range> saved = project.evidence().fitted().stream()
                .filter(range -> project.hasValue(range.id()))
                .toList();
        return saved.isEmpty()
                ? Knob.of(project).stream()
                        .filter(knob -> knob.ofDisease() && knob.value() != 0)
                        .limit(FIRST_COUNT)
                        .map(knob -> Fit.usualBounds(project, knob.id()))
                        .toList()
                : saved;
    }

    /** Where the estimated values stand is only a first guess, so applying a fit does not start another. */
    static Object inputs(Project given, List<Range> bounds) {
        Project project = given;
        for (Range range : bounds) {
            project = project.withValue(range.id(), 0);
        }
        return List.of(
                Scenario.of("", project),
                project.flows(),
                project.definitions(),
                project.events(),
                project.controls(),
                project.time(),
                project.compartments().stream().map(Compartment::initial).toList(),
                project.evidence().observations());
    }

    /** Runs in the background. */
    Page run(Project project, Fit.Design design, Consumer<Page> soFar, Meter meter) {
        AtomicLong due = new AtomicLong(System.nanoTime());
        Fit found = Fitter.fit(project, design, meter, better -> {
            if (System.nanoTime() - due.get() >= 0) {
                soFar.accept(FitPage.soFar(better, design.noise(), meter));
                due.set(System.nanoTime() + FRAME_NANOS);
            }
        });
        offer(found::applyTo, Optional.empty());
        return FitPage.of(found, meter);
    }

    void apply() {
        document.restructure(project -> {
            Project applied = outcome.apply(project);
            shown.ifPresent(found ->
                    posteriors.put(key(applied.expanded(), found.unknowns().design()), found));
            return applied;
        });
    }

    /** Runs in the background. */
    Posterior posterior(Project project, Fit.Design design, Meter meter) {
        Posterior known = posteriors.get(key(project, design));
        Posterior found = known != null ? known : Posterior.of(project, design, Posterior.USUAL_SIZE, 1, meter);
        meter.check();
        if (known == null) {
            posteriors.clear();
            posteriors.put(key(project, design), found);
        }
        offer(current -> AppliedDraws.apply(found, current), Optional.of(found));
        return found;
    }

    /** Is true while the outcome must not be applied. */
    ObservableValue<Boolean> unusable() {
        return unusable;
    }

    private void offer(UnaryOperator<Project> applied, Optional<Posterior> posterior) {
        outcome = applied;
        shown = posterior;
        Platform.runLater(
                () -> unusable.set(posterior.filter(found -> !found.mixed()).isPresent()));
    }

    private static Object key(Project project, Fit.Design design) {
        return List.of(inputs(project, design.bounds()), design);
    }
}
