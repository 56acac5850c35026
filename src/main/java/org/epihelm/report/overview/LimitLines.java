package org.epihelm.report.overview;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.epihelm.control.LimitOutcome;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Limit;
import org.epihelm.model.Project;
import org.epihelm.report.Chart;
import org.epihelm.report.Hue;
import org.epihelm.report.Numbers;
import org.epihelm.report.Study;
import org.epihelm.simulation.Curve;
import org.epihelm.simulation.Trajectory;

/** The lines that mark limits on a chart: level ones, and curves for bounds that change with time. */
final class LimitLines {
    private LimitLines() {}

    static List<Chart.Level> levels(List<LimitOutcome> outcomes) {
        return outcomes.stream()
                .filter(outcome -> !outcome.varies())
                .map(outcome -> new Chart.Level(describe(outcome), outcome.ceiling(), Hue.ALARM))
                .toList();
    }

    static List<Chart.Series> movingBounds(Study study, List<LimitOutcome> outcomes) {
        Project project = study.project();
        Trajectory run = study.solution().controlled();
        return outcomes.stream()
                .filter(LimitOutcome::varies)
                .map(outcome -> {
                    DoubleUnaryOperator bound = Dynamics.of(project)
                            .settings()
                            .bound(project.limits().indexOf(outcome.limit()));
                    double[] heights = IntStream.range(0, run.points().size())
                            .mapToDouble(run::sidedTime)
                            .map(bound)
                            .toArray();
                    return new Chart.Series(
                            describe(outcome), new Curve(run.times(), heights), Hue.ALARM, Chart.Line.FAINT, true);
                })
                .toList();
    }

    private static String describe(LimitOutcome outcome) {
        String state = switch (outcome.state()) {
            case SLACK -> "";
            case BINDING -> ", reached";
            case BROKEN -> ", not met";
        };
        return (outcome.limit().kind() == Limit.Kind.FINAL ? "final " : "")
                + (outcome.limit().isFloor() ? "floor" : "limit")
                + (outcome.varies() ? "" : " " + Numbers.brief(outcome.ceiling()))
                + state;
    }
}
