package org.epihelm.theory;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.epihelm.exact.FunctionField;
import org.epihelm.exact.Printer;
import org.epihelm.exact.RationalFunction;
import org.epihelm.exact.Signs;
import org.epihelm.formula.Algebra;
import org.epihelm.formula.Operator;

/** Finds a bound for the total of each population. */
final class RegionSearch {
    private record Found(List<String> members, RationalFunction max, Region.Argument argument) {}

    private final SymbolicModel model;
    private final FunctionField field;
    private final List<Found> found = new ArrayList<>();

    /** Throws unless every state is bounded. */
    RegionSearch(SymbolicModel model) {
        this.model = model;
        field = model.field;
        Positivity.require(model);
        SymbolicModel.populations(model.compartments, model.flows).stream()
                .filter(members -> model.change(members).isZero())
                .forEach(
                        members -> found.add(new Found(members, model.total(members.get(0)), Region.Argument.FALLING)));
        List<List<String>> open = new ArrayList<>(SymbolicModel.populations(model.states, model.flows));
        open.removeIf(members -> max(members.get(0)).isPresent());
        // A reservoir is bounded once those who shed into it are.
        while (!open.isEmpty()) {
            NotShownException.unless(
                    open.removeIf(members -> linear(members)
                            .or(() -> falling(members))
                            .or(() -> capacity(members))
                            .map(found::add)
                            .isPresent()),
                    "No bound was found for $" + String.join(" + ", open.isEmpty() ? List.of() : open.get(0)) + "$.");
        }
    }

    Region region(Printer printer) {
        return new Region(found.stream()
                .map(one -> new Region.Bound(
                        one.members(),
                        printer.write(one.max()),
                        Algebra.expand(printer.write(model.change(one.members()))),
                        one.argument()))
                .toList());
    }

    /** Says whether a compartment is at most some level throughout the region. */
    boolean implies(String id, RationalFunction level) {
        return max(id).filter(max -> model.signs().isNonNegative(level.minus(max)))
                .isPresent();
    }

    private Optional<RationalFunction> max(String id) {
        return found.stream()
                .filter(one -> one.members().contains(id))
                .map(Found::max)
                .findFirst();
    }

    /** Tries N' ≤ A − mN, where A is the largest inflow and m the least rate of removal. */
    private Optional<Found> linear(List<String> members) {
        RationalFunction affine = field.sum(model.terms(members).stream()
                .filter(term -> !term.uses(members)
                        || members.stream().noneMatch(id -> term.derivative(id).uses(model.states))));
        RationalFunction inflow = affine.substitute(model.zero(members));
        List<String> others = model.states.stream().filter(inflow::uses).toList();
        List<RationalFunction> removals = members.stream()
                .map(id -> affine.derivative(id).negated())
                .distinct()
                .toList();
        Signs signs = model.signs();
        if (!signs.isNonNegative(affine.minus(model.change(members)))
                || !removals.stream().allMatch(signs::isPositive)
                || !others.stream().allMatch(id -> max(id).isPresent() && signs.isNonNegative(inflow.derivative(id)))) {
            return Optional.empty();
        }
        RationalFunction largest =
                inflow.substitute(others.stream().collect(Collectors.toMap(id -> id, id -> max(id).orElseThrow())));
        RationalFunction least = removals.stream()
                .filter(one -> removals.stream()
                        .noneMatch(other -> !other.equals(one) && signs.isNonNegative(one.minus(other))))
                .reduce((a, b) -> field.apply(Operator.MIN, List.of(a, b)))
                .orElseThrow();
        return signs.isPositive(largest)
                ? Optional.of(new Found(members, largest.over(least), Region.Argument.LINEAR))
                : Optional.empty();
    }

    private Optional<Found> falling(List<String> members) {
        return model.signs().of(model.change(members)).isNonPositive()
                ? Optional.of(new Found(members, model.total(members.get(0)), Region.Argument.FALLING))
                : Optional.empty();
    }

    /** Tries each parameter as a carrying capacity. */
    private Optional<Found> capacity(List<String> members) {
        RationalFunction change = model.change(members);
        return change.variables().stream()
                .filter(id -> !model.states.contains(id)
                        && model.signs().isPositive(field.variable(id))
                        && !model.isRestricted(id)
                        && model.signs()
                                .of(change.substitute(id, model.sum(members)))
                                .isNonPositive())
                .findFirst()
                .map(id -> new Found(members, field.variable(id), Region.Argument.FACE));
    }
}
