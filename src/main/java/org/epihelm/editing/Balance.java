package org.epihelm.editing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.epihelm.formula.Algebra;
import org.epihelm.formula.Expression;
import org.epihelm.formula.Formula;
import org.epihelm.model.Flow;

/**
 * Turns differential equations into flows. A term that one compartment gains and another loses is a flow between them;
 * the rest comes from or goes to the outside. However the terms are matched, the flows add up to the equations.
 */
public final class Balance {
    /** An empty id is the outside. */
    private record Ends(String from, String to) {}

    private final Set<String> compartments;
    private final Map<String, Expression> losses = new LinkedHashMap<>();
    private final Map<String, Expression> unmatched = new LinkedHashMap<>();
    private final Map<Ends, Expression> flows = new LinkedHashMap<>();

    private Balance(Set<String> compartments) {
        this.compartments = compartments;
    }

    /** {@code equations} gives the rate of change of each compartment. */
    public static List<Flow> flows(Map<String, Formula> equations) {
        Balance balance = new Balance(equations.keySet());
        Map<String, List<Expression>> gains = new LinkedHashMap<>();
        equations.forEach((id, formula) -> {
            List<Expression> terms = Expression.of(formula).summands();
            balance.losses.put(
                    id,
                    Algebra.expand(Expression.sum(terms.stream().filter(Balance::isLoss))
                            .times(-1)));
            gains.put(
                    id,
                    new ArrayList<>(Algebra.expand(Expression.sum(terms.stream().filter(term -> !isLoss(term))))
                            .summands()));
        });
        balance.unmatched.putAll(balance.losses);
        gains.forEach(balance::takeHiddenLosses);
        gains.forEach((id, terms) -> terms.forEach(term -> balance.gain(id, term)));
        balance.unmatched.forEach((id, rest) -> balance.flows.put(new Ends(id, ""), rest));
        List<Flow> flows = new ArrayList<>();
        balance.flows.forEach((ends, rate) -> {
            if (!rate.isZero()) {
                flows.add(new Flow(
                        ends.from().isEmpty() ? null : ends.from(),
                        ends.to().isEmpty() ? null : ends.to(),
                        balance.written(rate),
                        false));
            }
        });
        return flows;
    }

    /** Writes a rate as papers do, with the parameters first. */
    private Formula written(Expression rate) {
        Expression shortened = Algebra.shortened(rate);
        return shortened.summands().size() > 1
                ? shortened.toFormula()
                : shortened.factors().stream()
                        .sorted(Comparator.comparing(factor -> factor.uses(compartments::contains)))
                        .reduce(Expression.ONE, Expression::times)
                        .times(shortened.coefficient())
                        .toFormula();
    }

    /** The minus of −(1 − u)βSI has gone into the bracket, so a term has the sign of its first part. */
    private static boolean isLoss(Expression term) {
        return Algebra.expand(term).summands().stream().limit(1).anyMatch(first -> first.coefficient() < 0);
    }

    /** In (βS − γ)I, the γI is a loss, though the whole term has a plus. */
    private void takeHiddenLosses(String id, List<Expression> gains) {
        for (Expression term : List.copyOf(gains)) {
            if (term.coefficient() < 0
                    && term.factors().contains(Expression.symbol(id))
                    && source(id, term).isEmpty()) {
                gains.remove(term);
                losses.merge(id, term.times(-1), Expression::plus);
                unmatched.merge(id, term.times(-1), Expression::plus);
            }
        }
    }

    private void gain(String id, Expression term) {
        String source = source(id, term);
        flows.merge(new Ends(source, id), term, Expression::plus);
        unmatched.computeIfPresent(source, (key, rest) -> rest.minus(term));
    }

    /** Looks for the same term among the losses still unmatched, and then for one that it is a share of, as pσE is of σE. */
    private String source(String target, Expression gain) {
        return loser(
                        target,
                        unmatched,
                        loss -> Set.copyOf(loss.factors()).equals(Set.copyOf(gain.factors()))
                                && loss.coefficient() / gain.coefficient() > 1 - 1e-9)
                .or(() -> loser(target, losses, loss -> isShare(gain, loss)))
                .orElse("");
    }

    private Optional<String> loser(String target, Map<String, Expression> among, Predicate<Expression> matches) {
        return among.entrySet().stream()
                .filter(entry -> !entry.getKey().equals(target)
                        && entry.getValue().summands().stream().anyMatch(matches))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    private boolean isShare(Expression gain, Expression loss) {
        return loss.coefficient() > 0
                && loss.factors().size() > 1
                && gain.factors().size() > loss.factors().size()
                && gain.factors().containsAll(loss.factors())
                && !gain.over(loss).uses(compartments::contains);
    }
}
