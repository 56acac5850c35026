package org.epihelm.analysis;

import java.util.OptionalInt;
import org.epihelm.model.Project;
import org.epihelm.simulation.Cancellation;

/**
 * Keeps programs working that were written against an earlier release.
 *
 * @deprecated EpiHelm itself no longer uses this class.
 */
@Deprecated
public final class Controllability {
    private Controllability() {}

    public static OptionalInt rank(Project project, Cancellation cancellation) {
        return org.epihelm.analysis.stability.Controllability.rank(project, cancellation);
    }
}
