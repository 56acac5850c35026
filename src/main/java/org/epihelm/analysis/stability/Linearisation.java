package org.epihelm.analysis.stability;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.epihelm.Internal;
import org.epihelm.analysis.Derivation;
import org.epihelm.formula.Algebra;
import org.epihelm.formula.Expression;
import org.epihelm.formula.Operator;
import org.epihelm.model.Compartment;
import org.epihelm.model.Project;

/** The model near its disease-free state, with the controls at baseline and t = 0. */
@Internal
public final class Linearisation {
    /** A longer formula is of no use to a reader. */
    public static final double LONGEST = 250;

    private final Derivation derivation;
    private final Project project;
    private final List<String> infected;
    private final List<Expression> rates;

    public Linearisation(Derivation derivation) {
        this.derivation = derivation;
        project = derivation.project();
        infected = project.compartments().stream()
                .filter(Compartment::infected)
                .map(Compartment::id)
                .toList();
        Map<String, Expression> fixed = new HashMap<>();
        if (project.parameter("t").isEmpty() && project.compartmentIndex("t") < 0) {
            fixed.put("t", Expression.ZERO);
        }
        project.controls()
                .forEach(control -> fixed.put(
                        control.id(), at(derivation.inline(Expression.of(control.baseline()), id -> true), fixed)));
        rates = derivation
                .flows()
                .map(flow -> at(derivation.inline(derivation.rate(flow), id -> true), fixed))
                .toList();
    }

    /** Solves for the disease-free state, where the uninfected obey linear equations with one solution. */
    public Optional<Map<String, Expression>> solved() {
        Map<String, Expression> state = new HashMap<>();
        infected.forEach(id -> state.put(id, Expression.ZERO));
        List<String> unknown = project.compartments().stream()
                .map(Compartment::id)
                .filter(id -> !infected.contains(id) && rates.stream().anyMatch(rate -> rate.uses(id::equals)))
                .toList();
        List<Expression> changes =
                unknown.stream().map(id -> at(net(id, flow -> true), state)).toList();
        List<List<Expression>> matrix = changes.stream()
                .map(change -> unknown.stream()
                        .map(id -> derivation.slope(change, id).times(-1))
                        .toList())
                .toList();
        if (matrix.stream().flatMap(List::stream).anyMatch(entry -> entry.uses(unknown::contains))) {
            return Optional.empty();
        }
        unknown.forEach(id -> state.put(id, Expression.ZERO));
        return Algebra.solve(
                        matrix,
                        changes.stream().map(change -> at(change, state)).toList(),
                        LONGEST)
                .map(values -> {
                    IntStream.range(0, unknown.size()).forEach(i -> state.put(unknown.get(i), values.get(i)));
                    return state;
                });
    }

    /** Takes FV⁻¹ over the compartments in which infections begin. The others add only zero eigenvalues. */
    public Optional<Expression> radius(Map<String, Expression> state) {
        List<List<Expression>> transitions = infected.stream()
                .map(id -> row(net(id, flow -> !isInfection(flow, id)).times(-1), state))
                .toList();
        List<List<Expression>> infections = infected.stream()
                .map(id -> row(net(id, flow -> isInfection(flow, id)), state))
                .toList();
        int[] entries = IntStream.range(0, infected.size())
                .filter(i -> !infections.get(i).stream().allMatch(Expression::isZero))
                .toArray();
        Expression[][] next = new Expression[entries.length][entries.length];
        for (int j = 0; j < entries.length; j++) {
            int entry = entries[j];
            Optional<List<Expression>> stay = Algebra.solve(
                    transitions,
                    IntStream.range(0, infected.size())
                            .mapToObj(i -> Expression.of(i == entry ? 1 : 0))
                            .toList(),
                    LONGEST);
            if (stay.isEmpty()) {
                return Optional.empty();
            }
            for (int i = 0; i < entries.length; i++) {
                List<Expression> row = infections.get(entries[i]);
                next[i][j] = Algebra.factor(Expression.sum(IntStream.range(0, row.size())
                        .mapToObj(k -> row.get(k).times(stay.get().get(k)))));
            }
        }
        return largestEigenvalue(next);
    }

    private boolean isInfection(int flow, String compartment) {
        return project.flows().get(flow).infection()
                && compartment.equals(project.flows().get(flow).to());
    }

    private Expression net(String compartment, IntPredicate which) {
        return Expression.sum(derivation
                .flows()
                .filter(which::test)
                .map(flow -> rates.get(flow).times(derivation.direction(flow, compartment))));
    }

    private List<Expression> row(Expression change, Map<String, Expression> state) {
        return infected.stream()
                .map(id -> at(derivation.slope(change, id), state))
                .toList();
    }
    /** Covers matrices of rank one, triangular ones, and any of size 2. */
    private static Optional<Expression> largestEigenvalue(Expression[][] k) {
        int n = k.length;
        Expression trace = Algebra.factor(Expression.sum(IntStream.range(0, n).mapToObj(i -> k[i][i])));
        if (allPairs(
                        n,
                        (i, j) -> Algebra.factor(k[i][i].times(k[j][j]).minus(k[i][j].times(k[j][i])))
                                .isZero())
                && (n == 0 || !trace.isZero())) {
            return Optional.of(trace);
        }
        if (allPairs(n, (i, j) -> k[i][j].isZero()) || allPairs(n, (i, j) -> k[j][i].isZero())) {
            return IntStream.range(0, n).mapToObj(i -> k[i][i]).reduce((a, b) -> Expression.apply(Operator.MAX, a, b));
        }
        if (n > 2) {
            return Optional.empty();
        }
        Expression round = k[0][1].times(k[1][0]);
        return Optional.of(
                trace.isZero()
                        ? Expression.apply(Operator.SQRT, round)
                        : trace.plus(Expression.apply(
                                        Operator.SQRT,
                                        k[0][0].minus(k[1][1]).power(2).plus(round.times(4))))
                                .times(0.5));
    }

    private static boolean allPairs(int count, BiPredicate<Integer, Integer> test) {
        return IntStream.range(0, count).allMatch(i -> IntStream.range(0, i).allMatch(j -> test.test(i, j)));
    }

    private static Expression at(Expression expression, Map<String, Expression> values) {
        return expression.substitute(id -> values.getOrDefault(id, Expression.symbol(id)));
    }
}
