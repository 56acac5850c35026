package org.epihelm.app.strategies;

import java.util.List;
import java.util.function.Function;
import javafx.scene.Node;
import org.epihelm.analysis.Meter;
import org.epihelm.analysis.Scan;
import org.epihelm.app.page.Analysis;
import org.epihelm.app.page.SavedRanges;
import org.epihelm.app.page.WholeField;
import org.epihelm.app.state.Document;
import org.epihelm.app.state.Result;
import org.epihelm.model.Project;
import org.epihelm.report.Page;
import org.epihelm.report.pages.PlanPages;
import org.epihelm.report.pages.RiskPages;

/** How the best plan fares when the values lie elsewhere in their ranges. */
final class RobustnessAnalysis implements Analysis {
    private final WholeField runs = new WholeField("Runs", 200);
    private final WholeField seed = new WholeField("Seed", 1);
    private final SavedRanges ranges;

    RobustnessAnalysis(Document document) {
        ranges = new SavedRanges(document);
    }

    @Override
    public List<Node> options(Runnable changed) {
        return List.of(runs.calling(changed), seed.calling(changed));
    }

    @Override
    public List<Node> sideOptions(Runnable changed) {
        return List.of(ranges.node());
    }

    @Override
    public void opened(Project project) {
        ranges.opened(project);
    }

    @Override
    public Function<Meter, Page> plan(Result result) {
        List<Scan> scans = ranges.show(result.project());
        int count = runs.count();
        long first = seed.value();
        return meter -> PlanPages.lacking(result.study())
                .orElseGet(() -> RiskPages.robustness(result.study(), scans, count, first, meter));
    }
}
