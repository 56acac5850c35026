package org.epihelm.control.stepped;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.epihelm.Internal;
import org.epihelm.control.problem.Grid;
import org.epihelm.formula.Names;
import org.epihelm.model.Control;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.model.groups.Origin;
import org.epihelm.model.plan.NamedLevel;
import org.epihelm.model.plan.Planning;

/**
 * Some controls that move together among a few set levels.
 *
 * @param choices by level, and then in the order of the controls
 * @param inShares whether each level holds shares of the way from each control's lower bound to its upper
 */
@Internal
public record DiscreteLevels(int[] controls, double[][] choices, boolean inShares) {
    private static final double SAME = 1e-9;

    /** Returns the level set of a project's named levels, unless none of their controls is on. */
    static Optional<DiscreteLevels> named(Project project) {
        List<NamedLevel> levels = project.planning().levels();
        if (levels.isEmpty()) {
            return Optional.empty();
        }
        List<String> known =
                project.stated().controls().stream().map(Control::id).toList();
        for (String id : levels.get(0).values().keySet()) {
            if (!known.contains(id)) {
                throw new ProjectException(
                        Planning.PLACE.key("levels"),
                        "\"" + id + "\" is not a control. "
                                + Names.suggestion(id, known, "Take it out of the levels."));
            }
        }
        IntFunction<String> stated = j -> known.get(Origin.statedIndex(project, "controls", j));
        int[] controls = IntStream.range(0, project.controls().size())
                .filter(j -> project.controls().get(j).enabled()
                        && levels.get(0).values().containsKey(stated.apply(j)))
                .toArray();
        return Optional.of(new DiscreteLevels(
                        controls,
                        levels.stream()
                                .map(level -> Arrays.stream(controls)
                                        .mapToDouble(j ->
                                                requireNonNull(level.values().get(stated.apply(j))))
                                        .toArray())
                                .toArray(double[][]::new),
                        false))
                .filter(levelSet -> controls.length > 0);
    }

    public boolean moves(int control) {
        return Arrays.stream(controls).anyMatch(own -> own == control);
    }

    /** Returns the position of the first level that the values of all controls stand on, or −1. One in shares has none. */
    public int indexOf(double[] levels) {
        return IntStream.range(0, inShares ? 0 : choices.length)
                .filter(choice -> IntStream.range(0, controls.length)
                        .allMatch(c -> Math.abs(levels[controls[c]] - choices[choice][c]) <= SAME))
                .findFirst()
                .orElse(-1);
    }

    /** Returns the value of one of its controls at a level, before that is held within the bounds. */
    double wanted(Grid grid, int period, int choice, int position) {
        int unknown = unknown(grid, period, position);
        return inShares
                ? grid.min[unknown] + choices[choice][position] * (grid.max[unknown] - grid.min[unknown])
                : choices[choice][position];
    }

    boolean fits(Grid grid, int period, int choice) {
        return IntStream.range(0, controls.length).allMatch(c -> {
            double wanted = wanted(grid, period, choice, c);
            return Math.abs(grid.clamp(unknown(grid, period, c), wanted) - wanted) <= SAME;
        });
    }

    int unknown(Grid grid, int period, int position) {
        return period * grid.stepwise.length + controls[position];
    }
}
