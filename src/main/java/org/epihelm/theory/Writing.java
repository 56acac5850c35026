package org.epihelm.theory;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.exact.Printer;
import org.epihelm.exact.RationalFunction;
import org.epihelm.formula.Expression;
import org.epihelm.formula.Names;
import org.jspecify.annotations.Nullable;

/** Writes exact formulas for the reader: with the usual sums named, and in terms of R₀ where that is shorter. */
final class Writing {
    final Printer printer;
    final String r0;
    /** The name of the force of infection, and of an eigenvalue. */
    final String force;

    final String eigenvalue;
    private final SymbolicModel model;
    private final String letter;
    /** Stands for the threshold until it is written. */
    private final String variable;

    private @Nullable Generation generation;
    private Expression threshold;

    Writing(SymbolicModel model) {
        this.model = model;
        r0 = model.symbols.fresh("R_0", "R_basic");
        letter = model.symbols.letter("k", "c", "q", "m");
        eigenvalue = model.symbols.letter("lambda", "z", "s", "xi");
        force = model.symbols.letter("f", "h", "g", "chi");
        variable = model.symbols.fresh("threshold");
        threshold = Expression.symbol(r0);
        printer = new Printer(
                model.signs(),
                Stream.concat(model.compartments.stream(), Stream.of(force, variable))
                        .collect(Collectors.toSet()));
    }

    /** Names the rates at which each compartment is left. */
    void nameSums(Generation found) {
        printer.assume(model.signs());
        IntStream.range(0, found.infected.size()).forEach(i -> printer.nameSum(found.transitions.get(i, i), letter));
        found.uninfected.forEach(id ->
                printer.nameSum(found.atFree(model.change(id).derivative(id)).negated(), letter));
    }

    void nameFactors(RationalFunction formula) {
        printer.nameFactors(formula, letter);
    }

    void forgetR0() {
        generation = null;
        printer.forget(r0);
    }

    void useThreshold(Generation found, Expression written) {
        generation = found;
        threshold = written;
    }

    Expression of(RationalFunction formula) {
        return printer.write(formula);
    }

    List<Expression> of(List<RationalFunction> formulas) {
        return formulas.stream().map(this::of).toList();
    }

    /** Writes a sum over one denominator, or else with a fraction for each that its terms have, whichever is shorter. */
    Expression sum(List<RationalFunction> terms) {
        Map<RationalFunction, RationalFunction> fractions = new LinkedHashMap<>();
        terms.forEach(term -> fractions.merge(term.denominator(), term, RationalFunction::plus));
        Expression apart = Expression.sum(fractions.values().stream().map(this::of));
        Expression joined = fractions.size() < 2 ? apart : of(model.field.sum(terms.stream()));
        return joined.size() < apart.size() ? joined : apart;
    }

    List<List<Expression>> jacobian() {
        return model.states.stream()
                .map(row -> model.states.stream()
                        .map(column -> sum(model.terms(List.of(row)).stream()
                                .map(term -> term.derivative(column))
                                .toList()))
                        .toList())
                .toList();
    }

    /** Writes a formula in terms of R₀, if that is shorter. */
    Expression inR0(RationalFunction formula) {
        Generation known = generation;
        if (known == null || formula.size() <= 1) {
            return of(formula);
        }
        RationalFunction value = known.thresholdValue();
        RationalFunction symbol = model.field.variable(variable);
        RationalFunction one = model.field.of(1);
        Stream<Supplier<RationalFunction>> forms = Stream.concat(
                Stream.of(
                        () -> formula.over(value.minus(one)).times(symbol.minus(one)),
                        () -> formula.times(value).over(symbol)),
                known.linearParameters().stream()
                        .filter(id -> known.isProportional(id) && formula.uses(id))
                        .limit(2)
                        .map(id -> () -> formula.substitute(
                                id, value.minus(symbol).root(id).orElseThrow())));
        // Where it vanishes at the threshold, that matters more than its length.
        boolean vanishes = !value.isConstant() && hasFactor(formula, value.minus(one));
        return Stream.concat(
                        forms.flatMap(form -> model.field.budget().attempt(100_000, () -> of(form.get())).stream()),
                        vanishes ? Stream.empty() : Stream.of(of(formula)))
                .min(Comparator.comparingDouble(Expression::size))
                .orElseGet(() -> of(formula))
                .substitute(id -> id.equals(variable) ? threshold : Expression.symbol(id));
    }

    /** Marks the compartments and the force of infection as those of an equilibrium. */
    Expression starred(Expression formula) {
        return formula.substitute(
                id -> Expression.symbol(id.equals(force) || model.compartments.contains(id) ? id + Names.STAR : id));
    }

    private static boolean hasFactor(RationalFunction formula, RationalFunction factor) {
        return formula.numerator().over(factor.numerator()).denominator().isConstant();
    }
}
