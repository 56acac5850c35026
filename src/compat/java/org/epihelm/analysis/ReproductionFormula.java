package org.epihelm.analysis;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.epihelm.formula.Expression;
import org.epihelm.model.Parameter;
import org.epihelm.model.Project;
import org.epihelm.simulation.Cancellation;
import org.epihelm.theory.Basis;
import org.epihelm.theory.Theory;
import org.epihelm.theory.Valuation;

/**
 * R₀ in terms of the parameters.
 *
 * @param diseaseFree the number that each further symbol in the formula stands for
 * @deprecated EpiHelm itself no longer uses this class.
 */
@Deprecated
public record ReproductionFormula(Expression formula, Map<String, Expression> diseaseFree) {
    private static final double AGREEMENT = 1e-7;

    /** Returns nothing if no formula was found. One that is returned has been held against the computed R₀. */
    public static Optional<ReproductionFormula> of(Derivation derivation, Cancellation cancellation) {
        Project project = derivation.project();
        Theory theory = Theory.of(project, cancellation);
        Valuation values = Valuation.of(theory.basis(), project);
        double r0 = org.epihelm.analysis.stability.Reproduction.basic(project, cancellation)
                .orElse(Double.NaN);
        return theory.reproduction()
                .result()
                .map(found -> writtenOut(found.formula(), theory.basis()))
                .filter(formula -> Math.abs(values.of(formula) - r0) <= AGREEMENT * r0)
                .map(formula -> new ReproductionFormula(
                        formula,
                        theory.basis().constants().stream()
                                .map(Basis.Constant::id)
                                .filter(id -> formula.uses(id::equals))
                                .collect(Collectors.toMap(id -> id, id -> Expression.of(values.of(id))))));
    }

    public double value(Project project) {
        return formula.value(id -> diseaseFree.containsKey(id)
                ? diseaseFree.get(id).value(none -> Double.NaN)
                : project.parameter(id).map(Parameter::value).orElse(id.equals("pi") ? Math.PI : Double.NaN));
    }

    private static Expression writtenOut(Expression formula, Basis basis) {
        return formula.substitute(id -> basis.abbreviations().containsKey(id)
                ? writtenOut(basis.abbreviations().get(id), basis)
                : Expression.symbol(id));
    }
}
