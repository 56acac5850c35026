package org.epihelm.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.epihelm.formula.Formula;

/** Explains a run that could not go on, in terms of the user's own formulas. */
final class BreakdownDiagnosis {
    /** A compartment this many times the whole first population has blown up. */
    private static final double RUNAWAY = 1e6;

    private BreakdownDiagnosis() {}

    /** Finds the cause of a failure at {@code state}, where the {@link Site#running} formulas have the given values. */
    static ProjectException explain(Project project, double time, double[] initial, double[] state, double[] values) {
        String when = " at t = " + brief(time);
        int largest = 0;
        double population = 1;
        for (int i = 0; i < project.compartments().size(); i++) {
            population += Math.abs(initial[i]);
            largest = Math.abs(state[i]) > Math.abs(state[largest]) ? i : largest;
        }
        if (Math.abs(state[largest]) > RUNAWAY * population) {
            return new ProjectException(
                    Place.item(
                            "compartments",
                            largest,
                            project.compartments().get(largest).id()),
                    "The run blows up" + when
                            + ": this compartment grows without bound. Check the signs and sizes of its flows, or shorten the horizon.");
        }
        List<Site> sites = Site.running(project);
        int fastest = 0;
        for (int i = 0; i < sites.size(); i++) {
            if (!Double.isFinite(values[i])) {
                return new ProjectException(
                        sites.get(i).place(), undefined(sites.get(i).formula(), when));
            }
            fastest = Math.abs(values[i]) > Math.abs(values[fastest]) ? i : fastest;
        }
        return new ProjectException(
                sites.get(fastest).place(),
                "The run cannot get past t = " + brief(time)
                        + ", where this formula is the largest. Look for a divisor that"
                        + " nears zero, or for an if(…) that flips back and forth and could be smoothed with tanh.");
    }

    static String undefined(Formula formula, String when) {
        return new Site(Place.NOWHERE, formula).quote() + " has no finite value" + when
                + ". Look for a division by zero, or the root or logarithm of a"
                + " negative number, and change the value that causes it.";
    }

    private static String brief(double time) {
        return BigDecimal.valueOf(time)
                .round(new MathContext(4))
                .stripTrailingZeros()
                .toPlainString();
    }
}
