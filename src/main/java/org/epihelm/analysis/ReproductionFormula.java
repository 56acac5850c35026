package org.epihelm.analysis;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.epihelm.analysis.stability.CompartmentNetwork;
import org.epihelm.analysis.stability.DiseaseFree;
import org.epihelm.analysis.stability.Linearisation;
import org.epihelm.analysis.stability.Reproduction;
import org.epihelm.formula.Expression;
import org.epihelm.formula.Formula;
import org.epihelm.formula.Names;
import org.epihelm.formula.Script;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Parameter;
import org.epihelm.model.Project;
import org.epihelm.simulation.Cancellation;

/**
 * R₀ in terms of the parameters.
 *
 * @param diseaseFree what each starred symbol in the formula stands for: a formula, or where the model gives none, a number
 */
public record ReproductionFormula(Expression formula, Map<String, Expression> diseaseFree) {
    private static final int MOST_COMPARTMENTS = 16;
    private static final int MOST_DEFINITIONS = 16;

    private static final double AGREEMENT = 1e-7;

    /** Returns nothing if no readable formula was found. One that is returned has been held against the computed R₀. */
    public static Optional<ReproductionFormula> of(Derivation derivation, Cancellation cancellation) {
        Project project = derivation.project();
        OptionalDouble r0 = Reproduction.basic(project, cancellation);
        if (r0.isEmpty()
                || project.compartments().size() > MOST_COMPARTMENTS
                || project.definitions().size() > MOST_DEFINITIONS) {
            return Optional.empty();
        }
        double[] state = DiseaseFree.of(new CompartmentNetwork(Dynamics.of(project)), cancellation)
                .state();
        Linearisation model = new Linearisation(derivation);
        return Stream.<Supplier<Optional<ReproductionFormula>>>of(
                        () -> model.solved()
                                .flatMap(model::radius)
                                .map(formula -> new ReproductionFormula(formula, Map.of())),
                        () -> starred(project, model, state))
                .flatMap(attempt -> attempt.get().stream())
                .filter(found -> found.formula.size() <= Linearisation.LONGEST
                        && Math.abs(found.value(project) - r0.getAsDouble()) <= AGREEMENT * r0.getAsDouble())
                .findFirst();
    }

    /** Evaluates the formula as it is printed. */
    public double value(Project project) {
        return Formula.parse(Script.PLAIN.write(formula))
                .evaluate(name -> diseaseFree.containsKey(name.id())
                        ? Formula.parse(Script.PLAIN.write(diseaseFree.get(name.id())))
                                .evaluate(none -> Double.NaN)
                        : project.parameter(name.id())
                                .map(Parameter::value)
                                .orElse(name.id().equals("pi") ? Math.PI : Double.NaN));
    }

    /** In a closed population the disease-free state depends on the start, and so stays a symbol. */
    private static Optional<ReproductionFormula> starred(Project project, Linearisation model, double[] state) {
        Map<String, Expression> symbols = new HashMap<>();
        Map<String, Expression> values = new LinkedHashMap<>();
        for (int i = 0; i < project.compartments().size(); i++) {
            String id = project.compartments().get(i).id();
            symbols.put(id, state[i] == 0 ? Expression.ZERO : Expression.symbol(id + Names.STAR));
            values.put(id + Names.STAR, Expression.of(state[i]));
        }
        return model.radius(symbols).map(formula -> {
            values.keySet().removeIf(id -> !formula.uses(id::equals));
            return new ReproductionFormula(formula, values);
        });
    }
}
