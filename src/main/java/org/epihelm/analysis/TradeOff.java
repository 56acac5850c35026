package org.epihelm.analysis;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epihelm.control.Solution;
import org.epihelm.formula.Formula;
import org.epihelm.model.Computation;
import org.epihelm.model.Parameter;
import org.epihelm.model.Project;

/**
 * The optimum when the controls cost {@code factor} times as much.
 *
 * @param effort at the project's own prices, so that points can be compared
 */
public record TradeOff(double factor, double effort, double burden, Outcome outcome) {
    public static final List<Double> FACTORS =
            List.of(0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1.0, 2.0, 5.0, 10.0, 20.0, 50.0, 100.0);

    /** Drops what binary arithmetic adds to a product of decimals. */
    private static final MathContext TIDY = new MathContext(14);

    private static final Pattern SCALED = Pattern.compile("(?s)([0-9.]+(?:[eE]-?[0-9]+)?)\\*\\(([^()]*)\\)");

    /** Leaves out the factors for which no optimum was found. */
    public static List<TradeOff> curve(Project project, Meter meter) {
        Computation.STRATEGIES.require(project);
        List<Solution> optima = ComparableOptima.of(
                FACTORS.stream().map(factor -> reweighted(project, factor)).toList(), meter);
        return IntStream.range(0, FACTORS.size())
                .filter(i -> optima.get(i).converged())
                .mapToObj(i ->
                        at(FACTORS.get(i), Outcome.of(project, optima.get(i).controlled())))
                .toList();
    }

    /** Makes every control cost {@code factor} times as much: through the weights if it can, else in the formulas. */
    public static Project reweighted(Project project, double factor) {
        Set<String> weights = weights(project);
        return factor == 1
                ? project
                : project.with(draft -> {
                    if (project.controls().stream().allMatch(control -> isProportional(control.cost(), weights))) {
                        draft.parameters.replaceAll(item ->
                                weights.contains(item.id()) ? item.withValue(product(item.value(), factor)) : item);
                    } else {
                        draft.controls.replaceAll(control -> control.withCost(scaled(control.cost(), factor)));
                    }
                });
    }

    private static TradeOff at(double factor, Outcome outcome) {
        return new TradeOff(factor, outcome.effort() / factor, outcome.cost() - outcome.effort(), outcome);
    }

    /** Lists the parameters that only the costs of controls use. */
    private static Set<String> weights(Project project) {
        Set<String> weights = project.parameters().stream()
                .map(Parameter::id)
                .filter(id -> project.controls().stream()
                        .anyMatch(control -> control.cost().uses(id)))
                .collect(Collectors.toCollection(HashSet::new));
        project.events().forEach(event -> weights.removeAll(event.set().keySet()));
        project.with(draft -> {
            draft.controls.replaceAll(control -> control.withCost(Formula.ZERO));
            draft.replaceFormulas(formula -> {
                weights.removeIf(formula::uses);
                return formula;
            });
        });
        return weights;
    }

    /** Tries the cost at a point with nothing special. */
    private static boolean isProportional(Formula cost, Set<String> weights) {
        ToDoubleFunction<Formula.Name> value =
                name -> 0.1 + 0.3 * new Random(name.id().hashCode()).nextDouble();
        double once = cost.evaluate(value);
        double twice = cost.evaluate(name -> (weights.contains(name.id()) ? 2 : 1) * value.applyAsDouble(name));
        return cost.names().isEmpty() ? once == 0 : once != 0 && Math.abs(twice - 2 * once) <= 1e-12 * Math.abs(once);
    }

    private static Formula scaled(Formula cost, double factor) {
        Matcher earlier = SCALED.matcher(cost.text());
        boolean again = earlier.matches();
        return Formula.parse(Formula.of(again ? product(Double.parseDouble(earlier.group(1)), factor) : factor)
                        .text() + "*(" + (again ? earlier.group(2) : cost.text()) + ")");
    }

    private static double product(double value, double factor) {
        return BigDecimal.valueOf(value * factor).round(TIDY).doubleValue();
    }
}
