package org.epihelm.app.strategies;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.scene.Node;
import org.epihelm.analysis.Meter;
import org.epihelm.analysis.Strategy;
import org.epihelm.analysis.outcomes.RunFigure;
import org.epihelm.app.page.Analysis;
import org.epihelm.app.page.Choice;
import org.epihelm.app.state.Result;
import org.epihelm.model.Project;
import org.epihelm.report.Page;
import org.epihelm.report.pages.StrategyPages;

/** The strategies, ranked by what they avert of one outcome. */
final class ComparisonAnalysis implements Analysis {
    private final Choice<RunFigure> averted = new Choice<>("Averting", RunFigure::label);

    @Override
    public List<Node> options(Runnable changed) {
        return List.of(averted.calling(changed));
    }

    @Override
    public void opened(Project project) {
        averted.offer(figures(project), 0);
    }

    @Override
    public Function<Meter, Page> plan(Result result) {
        Project project = result.project();
        averted.update(figures(project));
        RunFigure figure = averted.value().orElseThrow();
        return meter -> StrategyPages.comparison(project, figure, Strategy.compare(project, figure, meter));
    }

    private static List<RunFigure> figures(Project project) {
        return Stream.concat(RunFigure.stated(project).stream(), Stream.of(RunFigure.INFECTIONS, RunFigure.PEAK))
                .toList();
    }
}
