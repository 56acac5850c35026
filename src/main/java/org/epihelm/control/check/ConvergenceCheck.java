package org.epihelm.control.check;

import java.util.List;
import org.epihelm.Internal;
import org.epihelm.control.LimitOutcome;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Feature;

/** What "converged" means, for every method. */
@Internal
public final class ConvergenceCheck {
    /** The search's cost and the tight integration's must agree to this share. */
    public static final double COST_AGREEMENT = 2e-5;

    /** A limit is kept if it is exceeded by no more than this share of its bound. */
    public static final double LIMIT_SLACK = 5e-4;

    private static final double RESIDUAL = 1e-4;
    private static final double RESIDUAL_WITH_LIMITS = 1e-3;

    private ConvergenceCheck() {}

    public static double largestResidual(Dynamics dynamics) {
        return Feature.isConstrained(dynamics.project()) ? RESIDUAL_WITH_LIMITS : RESIDUAL;
    }

    public static boolean kept(List<LimitOutcome> outcomes) {
        return outcomes.stream().noneMatch(outcome -> outcome.state() == LimitOutcome.State.BROKEN);
    }
}
