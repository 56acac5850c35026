package org.epihelm.app.data;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import javafx.scene.Node;
import org.epihelm.analysis.Ensemble;
import org.epihelm.analysis.Meter;
import org.epihelm.app.page.Analysis;
import org.epihelm.app.page.Choice;
import org.epihelm.app.page.WholeField;
import org.epihelm.app.state.Result;
import org.epihelm.control.Solution;
import org.epihelm.model.Project;
import org.epihelm.report.ChancePage;
import org.epihelm.report.Grouping;
import org.epihelm.report.Page;

/** Runs of the Markov chain, without and with control. */
final class ChanceAnalysis implements Analysis {
    private final Choice<Grouping.Pool> pool = new Choice<>("Show", Grouping.Pool::label);
    private final PopulationField population = new PopulationField();
    private final WholeField runs = new WholeField("Runs", 1_000);
    private final WholeField seed = new WholeField("Seed", 1);
    private final Choice<Ensemble.Method> method = new Choice<>("Method", choice -> switch (choice) {
        case AUTO -> "Automatic";
        case EXACT -> "Exact";
        case LEAP -> "Tau-leaping";
    });

    @Override
    public List<Node> options(Runnable changed) {
        method.offer(List.of(Ensemble.Method.values()), 0);
        return List.of(
                pool.calling(changed),
                population.calling(changed),
                runs.calling(changed),
                seed.calling(changed),
                method.calling(changed));
    }

    @Override
    public void opened(Project project) {
        List<Grouping.Pool> pools = Grouping.pools(project, Grouping.ALL);
        pool.offer(pools, Grouping.infectious(project, pools));
        population.clear();
    }

    @Override
    public Function<Meter, Page> plan(Result result) {
        Project project = result.project();
        if (population.isMissing(project)) {
            return meter -> PopulationField.REQUEST;
        }
        Ensemble.Design design = new Ensemble.Design(
                runs.count(), seed.value(), population.value(), method.value().orElseThrow());
        List<Grouping.Pool> pools = pool.value().stream().toList();
        return meter -> {
            Solution solution = result.standsInForPlan()
                    ? result.engine().recommendation(meter).solution()
                    : result.shown().solution();
            boolean steered = result.study().hasControl() && solution.converged();
            List<ChancePage.Arm> arms = new ArrayList<>();
            arms.add(ChancePage.Arm.of(
                    project, false, solution.uncontrolled(), design, pools, meter.part(0, steered ? 0.5 : 1)));
            if (steered) {
                arms.add(ChancePage.Arm.of(project, true, solution.controlled(), design, pools, meter.part(0.5, 1)));
            }
            return ChancePage.of(project, arms, pools);
        };
    }
}
