package org.epihelm.analysis.groups;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epihelm.Internal;
import org.epihelm.analysis.outcomes.RunFigure;
import org.epihelm.formula.Formula;
import org.epihelm.formula.FormulaText;
import org.epihelm.formula.Operator;
import org.epihelm.model.Limit;
import org.epihelm.model.Parameter;
import org.epihelm.model.Project;
import org.epihelm.model.StatedOutcome;
import org.epihelm.model.groups.MemberNames;
import org.epihelm.model.groups.Slice;
import org.epihelm.simulation.Trajectory;

/** The figures of a run for each member of a group. */
@Internal
public final class GroupFigures {
    /** Parts that add up to the whole within this share are taken as its parts. */
    private static final double ADDS_UP = 1e-6;

    private final Project project;
    private final List<Slice> slices;

    /** The same model, with each member's part of each figure as an outcome. */
    private final Project parted;

    private final List<RunFigure> figures;

    public GroupFigures(Project project, int group) {
        this.project = project;
        slices = Slice.ofGroup(project, group);
        Project stated = project.compact();
        MemberNames names = new MemberNames(stated);
        String groupId = stated.groups().get(group).id();
        figures = RunFigure.all(project).stream()
                .filter(figure -> figure.kind() != Limit.Kind.PEAK)
                .toList();
        String infections = stated.flows().stream()
                .filter(stated::infectsPeople)
                .map(flow -> names.total(flow.rate()).text())
                .collect(Collectors.joining(") + (", "(", ")"));
        parted = stated.with(draft -> {
                    draft.removeIf(draft.outcomes, outcome -> true);
                    for (Slice slice : slices) {
                        String only = draft.freshId("only" + slice.member());
                        draft.parameters.add(Parameter.guessed(only, only, 0, "")
                                .withValues(
                                        List.of(groupId),
                                        slices.stream()
                                                .map(other -> other.member() == slice.member() ? 1.0 : 0.0)
                                                .toList()));
                        for (RunFigure figure : figures) {
                            Formula whole = figure.stated() < 0
                                    ? Formula.draft(infections)
                                    : stated.outcomes().get(figure.stated()).formula();
                            draft.outcomes.add(new StatedOutcome(
                                    "part" + draft.outcomes.size(),
                                    figure.name(),
                                    figure.unit(),
                                    figure.kind(),
                                    FormulaText.rewrite(
                                            whole,
                                            (operator, parts) -> FormulaText.apply(
                                                    operator,
                                                    operator == Operator.SUM
                                                            ? List.of(FormulaText.name(only)
                                                                    .times(parts.get(0)))
                                                            : parts))));
                        }
                    }
                })
                .expanded();
    }

    public List<Slice> slices() {
        return slices;
    }

    /** Returns the people in each member at the start. */
    public double[] people() {
        return slices.stream().mapToDouble(slice -> slice.people(project)).toArray();
    }

    /** Returns each member's part of the infections, and of those outcomes that are sums over the group. */
    public Map<RunFigure, double[]> of(Trajectory run) {
        double[] all = RunFigure.totals(parted, run);
        Map<RunFigure, double[]> parts = new LinkedHashMap<>();
        for (int f = 0; f < figures.size(); f++) {
            int position = f;
            RunFigure figure = figures.get(f);
            double[] own = IntStream.range(0, slices.size())
                    .mapToDouble(m -> all[m * figures.size() + position])
                    .toArray();
            double whole = figure.of(project, run);
            // The infections are summed by the integrator, and their parts by a rougher rule.
            if (Math.abs(Arrays.stream(own).sum() - whole)
                    <= (figure.stated() < 0 ? Math.sqrt(ADDS_UP) : ADDS_UP) * Math.abs(whole)) {
                parts.put(figure, own);
            }
        }
        return parts;
    }
}
