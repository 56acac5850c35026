package org.epihelm.app.sensitivity;

import java.util.List;
import java.util.function.Function;
import javafx.scene.Node;
import org.epihelm.analysis.Meter;
import org.epihelm.analysis.Scan;
import org.epihelm.analysis.outcomes.Metric;
import org.epihelm.app.page.Analysis;
import org.epihelm.app.page.Choice;
import org.epihelm.app.page.Knob;
import org.epihelm.app.page.ScanFields;
import org.epihelm.app.state.Result;
import org.epihelm.model.Project;
import org.epihelm.report.Page;
import org.epihelm.report.pages.ScanPages;

/** One measure over the ranges of two values. */
final class HeatMapAnalysis implements Analysis {
    private final Choice<Metric> measure = new Choice<>("Of", Metric::title);
    private final ScanFields across = new ScanFields("Across");
    private final ScanFields up = new ScanFields("Up");

    @Override
    public List<Node> options(Runnable changed) {
        return List.of(across.calling(changed), measure.calling(changed), up.calling(changed));
    }

    @Override
    public void opened(Project project) {
        measure.offer(Metric.all(project), 0);
        List<Knob> knobs = Knob.of(project);
        across.offer(knobs, 0);
        up.offer(knobs, 1);
    }

    @Override
    public Function<Meter, Page> plan(Result result) {
        measure.update(Metric.all(result.project()));
        Scan x = across.scan();
        Scan y = up.scan();
        Metric of = measure.value().orElseThrow();
        return meter -> ScanPages.heatMap(result.project(), x, y, of, meter);
    }
}
