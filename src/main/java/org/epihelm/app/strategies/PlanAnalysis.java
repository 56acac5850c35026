package org.epihelm.app.strategies;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import javafx.scene.Node;
import org.epihelm.analysis.Meter;
import org.epihelm.app.page.Analysis;
import org.epihelm.app.page.ValuesField;
import org.epihelm.app.state.Result;
import org.epihelm.app.state.Viewing;
import org.epihelm.app.widget.Hint;
import org.epihelm.app.widget.Widgets;
import org.epihelm.control.SteppedPlan;
import org.epihelm.control.Stepping;
import org.epihelm.model.Project;
import org.epihelm.report.Page;
import org.epihelm.report.Study;
import org.epihelm.report.pages.PlanPages;

/** The best plan that holds its levels for a period at a time. A report uses the same options. */
final class PlanAnalysis implements Analysis {
    private final Viewing viewing;
    private final ValuesField levels = new ValuesField("any, or as 0, 50%, 100%");
    private final DurationField period = new DurationField("Hold each level for");

    PlanAnalysis(Viewing viewing) {
        this.viewing = viewing;
    }

    @Override
    public List<Node> options(Runnable changed) {
        Hint.install(
                levels,
                () ->
                        "The levels that the plan may use, as shares of the way from each control's lowest level to its highest.");
        return List.of(period.calling(changed), Widgets.option("Levels", levels.calling(changed)));
    }

    @Override
    public void opened(Project project) {
        period.forget();
        levels.show();
    }

    @Override
    public Function<Meter, Page> plan(Result result) {
        Study study = result.study();
        Stepping stepping = new Stepping(
                period.show(study.clock(), Stepping.usualPeriod(study.project().time())),
                Arrays.stream(levels.values()).boxed().toList());

        viewing.setStepping(Optional.of(stepping)
                .filter(chosen -> period.isTyped() || !chosen.levels().isEmpty()));
        return meter -> PlanPages.lacking(study)
                .orElseGet(() -> PlanPages.stepped(
                        study,
                        stepping,
                        SteppedPlan.of(study.project(), study.solution(), stepping, meter::requested)));
    }
}
