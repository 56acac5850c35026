package org.epihelm.app.data;

import java.util.List;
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
import org.epihelm.model.Noise;
import org.epihelm.model.Project;
import org.epihelm.report.Page;

/** Fits the chosen values to the project's data. The project changes only when the estimates are applied. */
final class FitAnalysis implements Analysis {
    private final Document document;
    private final Choice<Noise> noise = new Choice<>("Noise", Noise::title);
    private final RangeList bounds = new RangeList("Estimate, within these bounds", "a value to estimate…");
    private final FitModel model;
    private final Button apply;

    FitAnalysis(Document document) {
        this.document = document;
        model = new FitModel(document);
        apply = Widgets.button("Apply the estimates", model::apply);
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
        offerNoise(project, true);
        bounds.offer(
                Knob.of(project), knob -> Fit.usualBounds(document.project().expanded(), knob.id()));
        bounds.show(FitModel.firstBounds(project));
    }

    @Override
    public Object inputs(Result result) {
        return FitModel.inputs(result.project(), bounds.ranges());
    }

    @Override
    public Function<Meter, Page> plan(Result result) {
        return plan(result, page -> {});
    }

    @Override
    public Function<Meter, Page> plan(Result result, Consumer<Page> soFar) {
        Project project = result.project();
        offerNoise(project, false);
        apply.setVisible(!project.evidence().observations().isEmpty());
        bounds.setVisible(apply.isVisible());
        if (!apply.isVisible()) {
            return meter -> Page.saying("There is nothing to fit yet. Add data under Series.");
        }
        Fit.Design design = new Fit.Design(bounds.ranges(), noise.value().orElseThrow());
        return meter -> model.run(project, design, soFar, meter);
    }

    private void offerNoise(Project project, boolean always) {
        model.noiseFor(project, always).ifPresent(usual -> noise.offer(List.of(Noise.values()), usual));
    }
}
