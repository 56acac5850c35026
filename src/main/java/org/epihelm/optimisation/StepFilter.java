package org.epihelm.optimisation;

import java.util.ArrayList;
import java.util.List;
import org.epihelm.optimisation.BarrierProblem.Merit;

/** Accepts a step that lowers either the value or the infeasibility (Fletcher and Leyffer 2002; Wächter and Biegler 2006). */
final class StepFilter {
    /** No step may leave the equations further from holding than this, or than twice what the start did. */
    private static final double WORST_INFEASIBILITY = 5;

    /** Below this infeasibility, a step that promises descent must deliver it. */
    private static final double NEARLY_FEASIBLE = 1e-4;

    /** The share of what is promised that a step must gain. */
    private static final double SUFFICIENT = 1e-6;

    private static final double ROUNDING = 1e-11;

    private final List<Merit> entries = new ArrayList<>();
    private final double worstInfeasibility;

    StepFilter(Merit start) {
        worstInfeasibility = Math.max(WORST_INFEASIBILITY, 2 * start.infeasibility());
    }

    /** Forgets the earlier points, whose values belong to another barrier. */
    void clear() {
        entries.clear();
    }

    /**
     * @param slope of the value along the whole step
     * @param length the share of the step that was taken
     * @param size about how large the value is
     */
    boolean accepts(Merit now, Merit next, double slope, double length, double size) {
        double value = next.value() - ROUNDING * size;
        if (!(next.infeasibility() <= worstInfeasibility)) {
            return false;
        }
        for (Merit entry : entries) {
            if (next.infeasibility() >= entry.infeasibility() && value >= entry.value()) {
                return false;
            }
        }
        // The switching condition, with the exponents that Wächter and Biegler give.
        boolean descends = slope < 0 && length * Math.pow(-slope / size, 2.3) > Math.pow(now.infeasibility(), 1.1);
        boolean armijo = value <= now.value() + SUFFICIENT * length * slope;
        if (descends && now.infeasibility() <= NEARLY_FEASIBLE) {
            return armijo;
        }
        Merit needed = new Merit(
                now.value() - SUFFICIENT * size * now.infeasibility(), (1 - 10 * SUFFICIENT) * now.infeasibility());
        if (next.infeasibility() > needed.infeasibility() && value > needed.value()) {
            return false;
        }
        if (!(descends && armijo)) {
            entries.add(needed);
        }
        return true;
    }
}
