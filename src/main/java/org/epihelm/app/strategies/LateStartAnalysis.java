package org.epihelm.app.strategies;

import java.util.List;
import java.util.function.Function;
import javafx.scene.Node;
import org.epihelm.analysis.Meter;
import org.epihelm.app.page.Analysis;
import org.epihelm.app.page.DurationField;
import org.epihelm.app.state.Result;
import org.epihelm.model.Project;
import org.epihelm.report.Page;
import org.epihelm.report.Study;
import org.epihelm.report.pages.PlanPages;
import org.epihelm.report.pages.RiskPages;

/** The cost of the best plan, by the time that it may start. */
final class LateStartAnalysis implements Analysis {
    private final DurationField latest = new DurationField("Try delays of up to");

    @Override
    public List<Node> options(Runnable changed) {
        return List.of(latest.calling(changed));
    }

    @Override
    public void opened(Project project) {
        latest.forget();
    }

    @Override
    public Function<Meter, Page> plan(Result result) {
        Study study = result.study();
        double reach = latest.show(study.clock(), RiskPages.usualLatest(study.project()));
        return meter -> PlanPages.lacking(study).orElseGet(() -> RiskPages.lateStart(study, reach, meter));
    }
}
