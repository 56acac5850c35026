package org.epihelm.control;

import java.util.List;
import java.util.SplittableRandom;
import org.epihelm.model.Control;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.simulation.Simulation;
import org.epihelm.simulation.Trajectory;
import org.jspecify.annotations.Nullable;

/**
 * Finds locally optimal controls by Pontryagin's principle. Every method throws a {@link ProjectException} for bad
 * input, and a {@link java.util.concurrent.CancellationException} when the monitor asks to stop.
 */
public final class Solver {
    /** The random starts are the same every time, so that a search can be repeated. */
    private static final long SEED = 1927;

    private Solver() {}

    public static Solution solve(Project project, Monitor monitor) {
        return resolve(project, null, monitor);
    }

    /** Starts from the answer to a similar project, where that fits, and falls back on a fresh solve. */
    public static Solution resolve(Project project, @Nullable Solution previous, Monitor monitor) {
        Dynamics dynamics = Dynamics.of(project);
        Trajectory uncontrolled = Simulation.uncontrolled(dynamics, monitor);
        if (project.controls().stream().noneMatch(Control::enabled)) {
            return withoutControls(dynamics, uncontrolled);
        }
        WarmStart warm = previous == null ? null : previous.warmStart;
        if (warm != null && warm.dynamics().hasStructureOf(dynamics)) {
            try {
                Solution solution = new Search(dynamics, uncontrolled, monitor, warm, null).run();
                if (solution.converged()) {
                    return solution;
                }
            } catch (ProjectException e) {
                // The old controls break the new model. That is no fault of the project's, so start afresh.
            }
        }
        return new Search(dynamics, uncontrolled, monitor, null, null).run();
    }

    /** As {@link #solve}, and then {@linkplain #polish polished}. */
    public static Solution solveClosely(Project project, Monitor monitor) {
        return polish(project, solve(project, monitor), monitor);
    }

    /**
     * Drives a converged answer further. Near an optimum the cost is flat, so the controls and the figures that follow from
     * them have only about half the digits that the cost has. This wins those that are shown.
     */
    public static Solution polish(Project project, Solution first, Monitor monitor) {
        if (first.warmStart == null) {
            return first;
        }
        Solution closer = new Search(Dynamics.of(project), first.uncontrolled(), monitor, first.warmStart, null)
                .closely()
                .run();
        return first.beats(closer) || closer.residual() > first.residual() ? first : closer.after(first);
    }

    /** Solves from the usual start and from {@code starts - 1} random ones, and returns the best answer. */
    public static Solution searchWidely(Project project, int starts, Monitor monitor) {
        Solution best = solve(project, monitor);
        SplittableRandom random = new SplittableRandom(SEED);
        for (int start = 1; start < starts && best.passes() > 0; start++) {
            try {
                Solution other = new Search(Dynamics.of(project), best.uncontrolled(), monitor, null, random).run();
                best = other.beats(best) ? other : best;
            } catch (ProjectException e) {
                // These random controls break the model. The other starts still count.
            }
        }
        return best;
    }

    private static Solution withoutControls(Dynamics dynamics, Trajectory run) {
        double[] scales = Check.scales(dynamics, run);
        List<LimitOutcome> limits = Check.limits(dynamics, run, limit -> scales[limit], limit -> 0);
        Solution.Verdict verdict = Check.kept(limits)
                ? new Solution.Verdict(Solution.Status.CONVERGED, "", 0, limits)
                : new Solution.Verdict(
                        Solution.Status.INFEASIBLE, "No control is switched on to keep the limits.", 0, limits);
        return new Solution(verdict, 0, run, run, null);
    }
}
