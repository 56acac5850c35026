package org.epihelm.app.data;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.scene.Node;
import javafx.scene.control.Button;
import org.epihelm.analysis.Meter;
import org.epihelm.app.page.Analysis;
import org.epihelm.app.page.Choice;
import org.epihelm.app.page.Knob;
import org.epihelm.app.page.RangeList;
import org.epihelm.app.state.Document;
import org.epihelm.app.state.Result;
import org.epihelm.app.widget.Hint;
import org.epihelm.app.widget.Widgets;
import org.epihelm.fitting.Fit;
import org.epihelm.fitting.Fitter;
import org.epihelm.model.Compartment;
import org.epihelm.model.Noise;
import org.epihelm.model.Project;
import org.epihelm.model.Range;
import org.epihelm.model.Scenario;
import org.epihelm.report.pages.FitPage;
import org.epihelm.report.Page;

/** Fits the chosen values to the project's data. The project changes only when the estimates are applied. */
final class FitAnalysis implements Analysis {
    private static final int FIRST_COUNT = 2;
    private static final long FRAME_NANOS = 60_000_000;

    private final Document document;
    private final Choice<Noise> noise = new Choice<>("Noise", Noise::title);
    private final RangeList bounds = new RangeList("Estimate, within these bounds", "a value to estimate…");
    private final AtomicReference<Optional<Fit>> fit = new AtomicReference<>(Optional.empty());
    private final Button apply = Widgets.button("Apply the estimates", this::apply);

    private Noise offered = Noise.NORMAL;

    FitAnalysis(Document document) {
        this.document = document;
    }

    @Override
    public List<Node> options(Runnable changed) {
        Hint.install(
                noise,
                () ->
                        "Normal suits rates and shares, Poisson suits counts, and negative binomial suits counts that scatter widely.");
        return List.of(noise.calling(changed));
    }

    @Override
    public List<Node> actions() {
        apply.getStyleClass().add("accent");
        return List.of(apply);
    }

    @Override
    public List<Node> sideOptions(Runnable changed) {
        return List.of(bounds.calling(ranges -> changed.run()));
    }

    @Override
    public void opened(Project project) {
        List<Knob> knobs = Knob.of(project);
        List<Range> saved = project.evidence().fitted().stream()
                .filter(range -> project.hasValue(range.id()))
                .toList();
        offerNoise(project);
        bounds.offer(knobs, knob -> Fit.usualBounds(document.project(), knob.id()));
        bounds.show(
                saved.isEmpty()
                        ? knobs.stream()
                                .filter(knob -> knob.ofDisease() && knob.value() != 0)
                                .limit(FIRST_COUNT)
                                .map(knob -> Fit.usualBounds(project, knob.id()))
                                .toList()
                        : saved);
    }

    /** Where the estimated values stand is only a first guess, so applying a fit does not start another. */
    @Override
    public Object inputs(Result result) {
        Project project = result.project();
        for (Range range : bounds.ranges()) {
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

    @Override
    public Function<Meter, Page> plan(Result result) {
        return plan(result, page -> {});
    }

    @Override
    public Function<Meter, Page> plan(Result result, Consumer<Page> soFar) {
        Project project = result.project();
        if (Fit.usualNoise(project.evidence()) != offered) {
            offerNoise(project);
        }
        apply.setVisible(!project.evidence().observations().isEmpty());
        bounds.setVisible(apply.isVisible());
        if (!apply.isVisible()) {
            return meter -> Page.saying("There is nothing to fit yet. Add data under Series.");
        }
        Fit.Design design = new Fit.Design(bounds.ranges(), noise.value().orElseThrow());
        return meter -> {
            AtomicLong due = new AtomicLong(System.nanoTime());
            Fit found = Fitter.fit(project, design, meter, better -> {
                if (System.nanoTime() - due.get() >= 0) {
                    soFar.accept(FitPage.soFar(better, design.noise(), meter));
                    due.set(System.nanoTime() + FRAME_NANOS);
                }
            });
            fit.set(Optional.of(found));
            return FitPage.of(found, meter);
        };
    }

    private void offerNoise(Project project) {
        offered = Fit.usualNoise(project.evidence());
        noise.offer(List.of(Noise.values()), offered);
    }

    private void apply() {
        requireNonNull(fit.get()).ifPresent(found -> document.restructure(found::applyTo));
    }
}
