package org.epihelm.analysis;

import java.util.Optional;
import java.util.OptionalDouble;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.simulation.Cancellation;
import org.epihelm.simulation.Curve;
import org.epihelm.simulation.Trajectory;

/**
 * Keeps programs working that were written against an earlier release.
 *
 * @deprecated EpiHelm itself no longer uses this class.
 */
@Deprecated
public final class Reproduction {
    private Reproduction() {}

    public static OptionalDouble basic(Project project, Cancellation cancellation) {
        return org.epihelm.analysis.stability.Reproduction.basic(project, cancellation);
    }

    public static Optional<Curve> effective(Dynamics dynamics, Trajectory run) {
        return org.epihelm.analysis.stability.Reproduction.effective(dynamics, run);
    }
}
