package org.epihelm.analysis;

import java.util.Map;
import org.epihelm.Internal;
import org.epihelm.formula.Expression;
import org.epihelm.formula.Formula;
import org.epihelm.model.Control;
import org.epihelm.model.Limit;
import org.epihelm.model.Project;

/** The equations of a project that a page of mathematics shows. Compartments and controls go by their ids in {@link #project}. */
@Internal
public interface NecessaryConditions {
    Project project();

    /** Returns the symbol of a compartment or a control, with any indices. */
    default String symbol(String id) {
        return id;
    }

    /** Returns a formula of the project with any indices. */
    default Expression written(Formula formula) {
        return Expression.of(formula);
    }

    /** Returns each definition by its symbol. */
    Map<String, Expression> definitions();

    /** Returns the rate of change of a compartment. */
    Expression change(String compartment);

    Expression runningCost();

    Expression finalCost();

    Expression hamiltonian();

    /** Returns the symbol of a compartment's costate. */
    String costate(String compartment);

    /** Returns −∂H/∂x. */
    Expression costateChange(String compartment);

    /** Returns the costate at the end of the horizon. */
    Expression finalCostate(String compartment);

    /** Returns the symbol of a limit's multiplier. */
    String multiplier(Limit limit);

    /** Returns the symbol of the weight that spreads the peak cost over the moments when the peak is reached. */
    String peakWeight();

    Derivation.ControlLaw law(Control control);
}
