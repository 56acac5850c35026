package org.epihelm.report.pages;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.epihelm.analysis.Moved;
import org.epihelm.control.SteppedPlan;
import org.epihelm.formula.Notation;
import org.epihelm.model.Control;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.report.Clock;
import org.epihelm.report.Sentences;
import org.epihelm.report.Study;
import org.epihelm.report.Table;
import org.epihelm.report.overview.ActiveControls;
import org.epihelm.report.overview.ControlUnit;
import org.epihelm.simulation.Curve;

/** A stepped plan as a table: for each period, the level of each control and the people whom it moves. */
final class PlanTable {
    /** With more controls than this, they go by their symbols, and the people are left out. */
    private static final int FEW = 3;

    private PlanTable() {}

    static Table of(Study study, SteppedPlan plan) {
        Project project = study.project();
        Clock clock = study.clock();
        List<Integer> on = ActiveControls.of(project);
        Dynamics dynamics = Dynamics.of(project);
        Moved moved = new Moved(
                dynamics,
                plan.trial().run(),
                IntStream.range(0, project.flows().size()).toArray());
        List<Integer> counted =
                on.size() <= FEW && Sentences.counted(project).equals("people") ? moved.acting() : List.of();

        List<String> header = new ArrayList<>(List.of(clock.hasDates() ? "From" : "From " + clock.unit(), "Until"));
        int last = lastDistinct(plan, dynamics.settings().baseline());
        List<List<Object>> rows = new ArrayList<>();
        IntToDoubleFunction until = p -> plan.edges()[p < last ? p + 1 : plan.levels().length];
        for (int p = 0; p <= last; p++) {
            rows.add(new ArrayList<>(List.of(clock.cell(plan.edges()[p]), clock.cell(until.applyAsDouble(p)))));
        }
        for (int j : on) {
            Control control = project.controls().get(j);
            ControlUnit unit = ControlUnit.of(project, j);
            header.add(
                    on.size() > FEW
                            ? (project.origin() == null
                                    ? Notation.symbol(control.id())
                                    : project.stated().controls().size() > 1
                                            ? control.name()
                                            : control.name()
                                                    .replace(
                                                            project.stated()
                                                                            .controls()
                                                                            .get(0)
                                                                            .name() + ", ",
                                                            ""))
                            : control.name()
                                    + (unit == ControlUnit.SHARE_PER_TIME ? " (per " + clock.unit() + ")" : ""));
            IntStream.rangeClosed(0, last).forEach(p -> rows.get(p).add(unit.cell(plan.levels()[p][j])));
            if (counted.contains(j)) {
                Curve people = moved.by(List.of(j));
                header.add(counted.size() > 1 ? "Reached (" + Notation.symbol(control.id()) + ")" : "People reached");
                IntStream.rangeClosed(0, last)
                        .forEach(p -> rows.get(p).add(Math.rint(people.area(plan.edges()[p], until.applyAsDouble(p)))));
            }
        }
        return new Table(header, rows);
    }

    /** The periods at the end in which nothing is done share one row. */
    private static int lastDistinct(SteppedPlan plan, double[] baseline) {
        int last = plan.levels().length - 1;
        while (last > 0
                && Arrays.equals(plan.levels()[last], baseline)
                && Arrays.equals(plan.levels()[last - 1], baseline)) {
            last--;
        }
        return last;
    }
}
