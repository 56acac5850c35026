package org.epihelm.control;

import java.util.Optional;
import org.epihelm.Internal;
import org.epihelm.control.problem.Progress;
import org.epihelm.control.problem.WarmStart;
import org.epihelm.model.Computation;
import org.epihelm.model.Control;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Feature;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.simulation.Simulation;
import org.epihelm.simulation.Trajectory;

/** A plan that follows a slider. It has not been checked on a finer grid, so it must be marked as such and solved again at rest. */
@Internal
public final class SliderEstimate {
    private static final double SHARE_OF_WORK = 0.1;

    private SliderEstimate() {}

    /** Returns nothing if a full solve is as quick, or if the project has moved too far from the previous one. */
    public static Optional<Solution> of(Project project, Solution previous, Monitor monitor) {
        WarmStart warm = previous.answer.warmStart();
        Dynamics dynamics = Dynamics.of(project);
        if (warm == null
                || !Computation.OPTIMUM.allows(project)
                || !warm.suits(dynamics)
                || !Feature.isConstrained(project)
                || project.controls().stream().noneMatch(Control::enabled)) {
            return Optional.empty();
        }
        Trajectory uncontrolled = Simulation.uncontrolled(dynamics, monitor);
        Progress progress = new Progress(dynamics, SHARE_OF_WORK, monitor);
        try {
            return warm.estimate(dynamics, uncontrolled, progress)
                    .map(answer -> new Solution(answer, progress.passes(), uncontrolled));
        } catch (ProjectException e) {
            // The old controls break the new model, and the full solve starts afresh.
            return Optional.empty();
        }
    }
}
