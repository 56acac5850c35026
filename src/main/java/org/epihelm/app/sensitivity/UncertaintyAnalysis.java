package org.epihelm.app.sensitivity;

import java.util.List;
import java.util.function.Function;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import org.epihelm.analysis.Meter;
import org.epihelm.analysis.Uncertainty;
import org.epihelm.analysis.outcomes.Metric;
import org.epihelm.app.page.Analysis;
import org.epihelm.app.page.Choice;
import org.epihelm.app.page.SavedRanges;
import org.epihelm.app.page.WholeField;
import org.epihelm.app.state.Document;
import org.epihelm.app.state.Result;
import org.epihelm.model.Project;
import org.epihelm.report.Grouping;
import org.epihelm.report.Page;
import org.epihelm.report.pages.SensitivityPages;

/** Runs with parameters drawn from their ranges: bands on one compartment, and correlations with one measure. */
final class UncertaintyAnalysis implements Analysis {
    private final Choice<Metric> measure = new Choice<>("Correlate with", Metric::title);
    private final Choice<Grouping.Pool> pool = new Choice<>("Show", Grouping.Pool::label);
    private final WholeField runs = new WholeField("Runs", 200);
    private final WholeField seed = new WholeField("Seed", 1);
    private final CheckBox controlled = new CheckBox("With control");
    private final SavedRanges ranges;

    UncertaintyAnalysis(Document document) {
        ranges = new SavedRanges(document);
    }

    @Override
    public List<Node> options(Runnable changed) {
        controlled.setOnAction(event -> changed.run());
        return List.of(
                pool.calling(changed),
                measure.calling(changed),
                runs.calling(changed),
                seed.calling(changed),
                controlled);
    }

    @Override
    public List<Node> sideOptions(Runnable changed) {
        return List.of(ranges.node());
    }

    @Override
    public void opened(Project project) {
        measure.offer(Metric.all(project), 0);
        List<Grouping.Pool> pools = Grouping.pools(project, Grouping.ALL);
        pool.offer(pools, Grouping.infectious(project, pools));
        ranges.opened(project);
    }

    @Override
    public Function<Meter, Page> plan(Result result) {
        measure.update(Metric.all(result.project()));
        Uncertainty.Design design = new Uncertainty.Design(
                ranges.show(result.project()),
                runs.count(),
                seed.value(),
                measure.value().orElseThrow(),
                controlled.isSelected() && result.study().hasControl());
        List<Grouping.Pool> pools = pool.value().stream().toList();
        return meter -> SensitivityPages.uncertainty(result.project(), design, pools, meter);
    }
}
