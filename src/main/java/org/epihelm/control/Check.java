package org.epihelm.control;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Limit;
import org.epihelm.model.ProjectException;
import org.epihelm.simulation.Cancellation;
import org.epihelm.simulation.Curve;
import org.epihelm.simulation.Schedule;
import org.epihelm.simulation.Simulation;
import org.epihelm.simulation.Trajectory;

/** What "converged" means, for either method: the thresholds, and the reading of limits from a tight run. */
final class Check {
    /** The search's cost and the tight integration's must agree to this share. */
    static final double COST_AGREEMENT = 2e-5;

    /** A limit is kept if it is passed by no more than this share of its ceiling. */
    static final double LIMIT_SLACK = 5e-4;

    private static final double RESIDUAL = 1e-4;
    private static final double RESIDUAL_WITH_LIMITS = 1e-3;

    /** A limit binds if it has a price and is reached to within this share. */
    private static final double NEAR = 5e-3;

    private Check() {}

    static double largestResidual(Dynamics dynamics) {
        return dynamics.project().limits().isEmpty() ? RESIDUAL : RESIDUAL_WITH_LIMITS;
    }

    /** Returns the size of each limit: its ceiling, or for a ceiling of zero a hundredth of what it is apt to reach. */
    static double[] scales(Dynamics dynamics, Trajectory uncontrolled) {
        double[] scales = new double[dynamics.project().limits().size()];
        for (int l = 0; l < scales.length; l++) {
            double ceiling = Math.abs(dynamics.settings().ceiling(l));
            double unaided = ceiling > 0 ? 0 : Math.abs(reached(dynamics, uncontrolled, l));
            scales[l] = ceiling > 0 ? ceiling : (unaided > 0 ? unaided : atFullEffort(dynamics, l)) / 100;
        }
        return scales;
    }

    static List<LimitOutcome> limits(
            Dynamics dynamics, Trajectory run, IntToDoubleFunction scale, IntToDoubleFunction price) {
        List<LimitOutcome> outcomes = new ArrayList<>();
        for (int l = 0; l < dynamics.project().limits().size(); l++) {
            double ceiling = dynamics.settings().ceiling(l);
            double reached = reached(dynamics, run, l);
            double over = (reached - ceiling) / scale.applyAsDouble(l);
            boolean binds = over <= LIMIT_SLACK && over > -NEAR && price.applyAsDouble(l) > 0;
            LimitOutcome.State state = binds
                    ? LimitOutcome.State.BINDING
                    : over <= LIMIT_SLACK ? LimitOutcome.State.SLACK : LimitOutcome.State.BROKEN;
            outcomes.add(new LimitOutcome(
                    dynamics.project().limits().get(l), ceiling, reached, state, binds ? price.applyAsDouble(l) : 0));
        }
        return List.copyOf(outcomes);
    }

    static boolean kept(List<LimitOutcome> outcomes) {
        return outcomes.stream().noneMatch(outcome -> outcome.state() == LimitOutcome.State.BROKEN);
    }

    private static double reached(Dynamics dynamics, Trajectory run, int limit) {
        Curve curve = run.limit(dynamics, limit);
        boolean peak = dynamics.project().limits().get(limit).kind() == Limit.Kind.PEAK;
        return peak ? curve.peak().value() : curve.at(dynamics.end());
    }

    /** A stock of nothing, for one, has no size until the controls draw on it. */
    private static double atFullEffort(Dynamics dynamics, int limit) {
        double[] highest = new double[dynamics.controls()];
        Grid.bounds(dynamics, 0, new double[highest.length], highest);
        try {
            Trajectory run =
                    Simulation.run(dynamics, Schedule.constant(dynamics.breakpoints(), highest), Cancellation.NEVER);
            double size = Math.abs(reached(dynamics, run, limit));
            return size > 0 ? size : 1;
        } catch (ProjectException e) {
            return 1;
        }
    }
}
