package org.epihelm.app.sensitivity;

import java.util.List;
import java.util.function.Function;
import javafx.scene.Node;
import org.epihelm.analysis.Meter;
import org.epihelm.analysis.outcomes.Metric;
import org.epihelm.app.page.Analysis;
import org.epihelm.app.page.Choice;
import org.epihelm.app.page.Knob;
import org.epihelm.app.page.ValuesField;
import org.epihelm.app.state.Result;
import org.epihelm.model.Project;
import org.epihelm.report.Page;
import org.epihelm.report.pages.SensitivityPages;

/** Sensitivity indices of one measure, which can be repeated over the values of a parameter. */
final class IndicesAnalysis implements Analysis {
    private final Choice<Metric> measure = new Choice<>("Of", Metric::title);
    private final Choice<Knob> over = new Choice<>("Repeat over", Knob::label);
    private final ValuesField values = new ValuesField("values, as 0, 0.5, 1");

    @Override
    public List<Node> options(Runnable changed) {
        return List.of(measure.calling(changed), over.calling(changed), values.calling(changed));
    }

    @Override
    public void opened(Project project) {
        measure.offer(Metric.all(project), 0);
        over.offer(Knob.of(project), 0);
        values.show();
    }

    @Override
    public Function<Meter, Page> plan(Result result) {
        measure.update(Metric.all(result.project()));
        Metric of = measure.value().orElseThrow();
        double[] columns = values.values();
        String id = columns.length == 0 ? "" : Knob.chosen(over).id();
        return meter -> SensitivityPages.ranked(SensitivityPages.indices(result.project(), of, id, columns, meter));
    }
}
