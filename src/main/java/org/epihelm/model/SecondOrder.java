package org.epihelm.model;

import java.util.ArrayList;
import java.util.List;
import org.epihelm.Internal;
import org.epihelm.formula.Gradient;
import org.epihelm.formula.Kernel;
import org.epihelm.formula.Term;
import org.epihelm.formula.TermGraph;

/**
 * The exact first derivatives of some formulas, and the second derivatives of their weighted sum, as sparse matrices.
 * The variables are the states, then the controls. One instance serves one thread.
 */
@Internal
public final class SecondOrder {
    /** The places of the entries that are not always zero, row by row. */
    public record Pattern(int[] rows, int[] columns) {
        public int size() {
            return rows.length;
        }

        private static Pattern of(List<int[]> places) {
            return new Pattern(
                    places.stream().mapToInt(place -> place[0]).toArray(),
                    places.stream().mapToInt(place -> place[1]).toArray());
        }
    }

    record Compiled(Pattern jacobian, Pattern hessian, Kernel kernel) {}

    /** Each row is a formula, and each column a variable. */
    public final Pattern jacobian;

    /** The lower triangle only. */
    public final Pattern hessian;

    /** The entries of the Jacobian and then those of the Hessian, from the last evaluation. */
    public final double[] entries;

    private final Kernel kernel;
    private final double[] parameters;

    private SecondOrder(Compiled compiled, Dynamics dynamics) {
        jacobian = compiled.jacobian();
        hessian = compiled.hessian();
        kernel = compiled.kernel().copy();
        entries = new double[kernel.size()];
        parameters = dynamics.parameters;
    }

    /** Of the rates of the states and the running totals, less the totals that are only reported. */
    public static SecondOrder ofField(Dynamics dynamics) {
        return new SecondOrder(dynamics.equations.secondOrderOfField(), dynamics);
    }

    /** Of the {@link PointFormulas} formulas. */
    public static SecondOrder ofWatched(Dynamics dynamics) {
        return new SecondOrder(dynamics.equations.secondOrderOfWatched(), dynamics);
    }

    /** Of the state just after an event. */
    public static SecondOrder ofEvent(Dynamics dynamics, int event) {
        return new SecondOrder(dynamics.equations.secondOrderOfEvent(event), dynamics);
    }

    static Compiled compile(TermGraph graph, List<Term> formulas, Term weightedSum, List<Term> variables) {
        List<Term> entries = new ArrayList<>();
        Pattern jacobian = differentiate(graph, formulas, variables, false, entries);
        List<Term> slopes =
                variables.stream().map(Gradient.of(graph, weightedSum)::by).toList();
        Pattern hessian = differentiate(graph, slopes, variables, true, entries);
        return new Compiled(jacobian, hessian, Kernel.compile(entries));
    }

    private static Pattern differentiate(
            TermGraph graph, List<Term> terms, List<Term> variables, boolean triangle, List<Term> entries) {
        List<int[]> places = new ArrayList<>();
        for (int row = 0; row < terms.size(); row++) {
            Gradient gradient = Gradient.of(graph, terms.get(row));
            for (int column = 0; column < (triangle ? row + 1 : variables.size()); column++) {
                if (gradient.uses(variables.get(column))) {
                    places.add(new int[] {row, column});
                    entries.add(gradient.by(variables.get(column)));
                }
            }
        }
        return Pattern.of(places);
    }

    /** Fills in the {@link #entries}. One without a finite value, such as the slope of a root at zero, counts as zero. */
    public void evaluate(double time, double[] state, double[] control, double[] weights) {
        kernel.evaluate(time, state, control, weights, parameters, entries);
        for (int i = 0; i < entries.length; i++) {
            if (!Double.isFinite(entries[i])) {
                entries[i] = 0;
            }
        }
    }
}
