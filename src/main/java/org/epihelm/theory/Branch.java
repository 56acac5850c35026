package org.epihelm.theory;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epihelm.exact.Elimination;
import org.epihelm.exact.RationalFunction;
import org.epihelm.exact.Sign;
import org.epihelm.exact.Signs;

/**
 * The equilibria with infection, in terms of one unknown: the force of infection, or else an infected compartment.
 *
 * <p>The force is multiplied by a further parameter, the scale, which is 1 in the model itself. Solving for the scale, and not for
 * the unknown, describes every equilibrium by values that are free but for being positive. So signs can be read off.
 */
final class Branch {
    private static final long TERMS_PER_UNKNOWN = 250_000;

    /** A way to reduce the equations. {@code equation} is zero at an equilibrium, and a constant if there is none. */
    private record Reduction(String unknown, Map<String, RationalFunction> state, RationalFunction equation) {}

    final SymbolicModel model;
    /** The flows, with the scale in them. */
    final List<SymbolicModel.Transfer> scaled = new ArrayList<>();
    /** The signs at an equilibrium. */
    final Signs signs;
    /** The compartments whose being positive is assumed, and does not follow. */
    final List<String> presumed;

    private final Generation generation;
    private final String scale;
    private final Map<String, RationalFunction> forces = new LinkedHashMap<>();
    private final Reduction reduction;
    private final Map<String, RationalFunction> equilibrium = new HashMap<>();

    Branch(Generation generation, String force) {
        this.generation = generation;
        model = generation.model;
        NotShownException.unless(generation.free.obstacle().isEmpty(), generation.free.obstacle());
        NotShownException.unless(
                generation.shape != Generation.Shape.LARGEST,
                "The infection has several strains or patches, each of which can be present or absent.");
        scale = model.symbols.fresh("scale");
        List<SymbolicModel.Transfer> forced = withForces(force);
        List<String> occupied = model.states.stream()
                .filter(id -> model.signs().isPositive(generation.free.get(id)))
                .toList();
        List<String> support = FreeState.support(
                model,
                Stream.concat(occupied.stream(), generation.entries().stream()).toList(),
                model.states);
        Map<String, RationalFunction> zeros = model.zero(
                model.states.stream().filter(id -> !support.contains(id)).toList());
        requireDrained(zeros.keySet());

        List<String> first = forces.isEmpty() ? generation.entries() : List.of(force);
        Set<String> following = positive(first, forced);
        presumed = occupied.stream().filter(id -> !following.contains(id)).toList();
        signs = signs(positive(Stream.concat(first.stream(), presumed.stream()).toList(), forced));

        List<RationalFunction> equations = new ArrayList<>(
                support.stream().map(id -> model.change(id, forced)).toList());
        model.conserved()
                .forEach(members -> equations.add(model.sum(members)
                        .minus(model.field.sum(members.stream().map(generation.free::get)))));
        forces.forEach((id, meaning) -> equations.add(
                id.equals(force) ? equations.size() : 0,
                model.field
                        .variable(id)
                        .minus(id.equals(force) ? meaning.times(model.field.variable(scale)) : meaning)));
        equations.replaceAll(equation -> equation.substitute(zeros));
        List<String> unknowns =
                Stream.concat(forces.keySet().stream(), support.stream()).toList();
        List<Reduction> found = new ArrayList<>();
        for (String kept : unknowns) {
            if ((kept.equals(force) || generation.infected.contains(kept))
                    && signs.isPositive(model.field.variable(kept))
                    && found.stream().noneMatch(one -> rank(one) == 0)) {
                model.field
                        .budget()
                        .attempt(TERMS_PER_UNKNOWN, () -> reduce(equations, unknowns, kept, zeros))
                        .flatMap(one -> one)
                        .ifPresent(found::add);
            }
        }
        reduction = found.stream()
                .min(Comparator.comparingInt(this::rank))
                .orElseThrow(
                        () -> new NotShownException("The equations do not reduce to one polynomial in one unknown."));
    }

    String unknown() {
        return reduction.unknown();
    }

    /** Returns the unknown in terms of the compartments, as the terms of a sum. */
    List<RationalFunction> meaning() {
        RationalFunction force = forces.get(unknown());
        return force == null
                ? List.of(model.field.variable(unknown()))
                : model.flows.stream()
                        .filter(flow -> !perHead(flow).isZero() && isMultiple(perHead(flow), force))
                        .limit(1)
                        .flatMap(flow -> {
                            List<RationalFunction> driven = flow.terms().stream()
                                    .filter(term -> isDriven(flow, term))
                                    .toList();
                            RationalFunction factor = force.over(model.field.sum(driven.stream()));
                            return driven.stream().map(factor::times);
                        })
                        .toList();
    }

    /** Returns the polynomial whose roots give the model's own equilibria. It is a constant if there are none. */
    RationalFunction polynomial() {
        List<RationalFunction> left = Elimination.of(List.of(unscaled(reduction.equation())), List.of(), signs)
                .left();
        NotShownException.unless(left.size() == 1, "The equilibria are not isolated.");
        return left.get(0);
    }

    RationalFunction state(String id) {
        return unscaled(requireNonNull(reduction.state().get(id)));
    }

    /** Says whether every positive root gives a state with nothing negative in it. */
    boolean isFeasible() {
        return isFeasible(reduction);
    }

    /** Returns what takes a formula of the scaled model to its value at any equilibrium, in terms of the unknown. */
    UnaryOperator<RationalFunction> atEquilibrium() {
        if (equilibrium.isEmpty()) {
            RationalFunction level = reduction.equation().root(scale).orElse(model.field.of(1));
            Map<String, RationalFunction> values = new HashMap<>(Map.of(scale, level));
            reduction.state().forEach((id, value) -> values.put(id, value.substitute(scale, level)));
            equilibrium.putAll(values);
        }
        return formula -> formula.substitute(equilibrium);
    }

    /** Returns a formula of the scaled model as it is in the model itself. */
    RationalFunction unscaled(RationalFunction formula) {
        return formula.substitute(scale, model.field.of(1));
    }

    private boolean isFeasible(Reduction one) {
        return one.state().values().stream()
                .allMatch(value -> signs.isNonNegative(value)
                        && signs.of(value.denominator()).isStrict());
    }

    private int rank(Reduction one) {
        return one.equation().isConstant()
                ? 0
                : (isFeasible(one) ? 0 : 2) + (one.equation().root(scale).isPresent() ? 0 : 1);
    }

    private Optional<Reduction> reduce(
            List<RationalFunction> equations, List<String> unknowns, String kept, Map<String, RationalFunction> zeros) {
        Elimination reduced = Elimination.of(
                equations, unknowns.stream().filter(id -> !id.equals(kept)).toList(), signs);
        if (reduced.hasNoSolution()) {
            return Optional.of(new Reduction(kept, Map.of(), model.field.of(1)));
        }
        if (reduced.left().size() != 1
                || reduced.solved().size() != unknowns.size() - 1
                || reduced.left().get(0).coefficients(kept).size() < 2) {
            return Optional.empty();
        }
        return Optional.of(new Reduction(
                kept,
                model.states.stream()
                        .collect(Collectors.toMap(
                                id -> id,
                                id -> reduced.solved()
                                        .getOrDefault(id, zeros.getOrDefault(id, model.field.variable(id))))),
                reduced.left().get(0)));
    }

    /** Throws unless some compartments must be empty at any equilibrium, since each falls once those before it are empty. */
    private void requireDrained(Set<String> ids) {
        Set<String> open = new HashSet<>(ids);
        while (!open.isEmpty()) {
            Map<String, RationalFunction> empty =
                    model.zero(ids.stream().filter(id -> !open.contains(id)).toList());
            NotShownException.unless(
                    open.removeIf(id -> model.signs()
                                    .of(model.signs()
                                            .at(model.change(id), empty)
                                            .over(model.field.variable(id)))
                            == Sign.NEGATIVE),
                    "A compartment that nothing else fills may keep itself going.");
        }
    }

    /** Names each distinct force of infection, and returns the flows in terms of these. */
    private List<SymbolicModel.Transfer> withForces(String first) {
        Map<RationalFunction, List<RationalFunction>> alike = new LinkedHashMap<>();
        model.flows.stream()
                .filter(flow -> flow.flow().infection())
                .map(this::perHead)
                .filter(rate -> !rate.isZero())
                .forEach(rate -> alike.computeIfAbsent(
                                alike.keySet().stream()
                                        .filter(other -> isMultiple(rate, other))
                                        .findFirst()
                                        .orElse(rate),
                                unused -> new ArrayList<>())
                        .add(rate));
        alike.values()
                .forEach(rates -> forces.put(forces.isEmpty() ? first : model.symbols.fresh(first), shared(rates)));
        List<SymbolicModel.Transfer> forced = new ArrayList<>();
        for (SymbolicModel.Transfer flow : model.flows) {
            RationalFunction rate = perHead(flow);
            Optional<Map.Entry<String, RationalFunction>> force = forces.entrySet().stream()
                    .filter(one -> !rate.isZero() && isMultiple(rate, one.getValue()))
                    .findFirst();
            forced.add(force.map(one -> flow.map(term -> isDriven(flow, term)
                            ? term.over(one.getValue()).times(model.field.variable(one.getKey()))
                            : term))
                    .orElse(flow));
            scaled.add(force.filter(one -> one.getKey().equals(first))
                    .map(one -> flow.map(term -> isDriven(flow, term) ? term.times(model.field.variable(scale)) : term))
                    .orElse(flow));
        }
        return forced;
    }

    /** Returns the part of a flow's rate for each person that needs someone else to be infected. */
    private RationalFunction perHead(SymbolicModel.Transfer flow) {
        String from = flow.flow().from();
        return from == null
                ? model.field.of(0)
                : model.field
                        .sum(flow.terms().stream().filter(term -> isDriven(flow, term)))
                        .over(model.field.variable(from));
    }

    private boolean isDriven(SymbolicModel.Transfer flow, RationalFunction term) {
        String from = flow.flow().from();
        return from != null
                && term.uses(from)
                && model.signs()
                        .at(term.over(model.field.variable(from)), model.zero(generation.infected))
                        .isZero();
    }

    private boolean isMultiple(RationalFunction one, RationalFunction other) {
        return !one.over(other).uses(model.states);
    }

    /** Returns the first of some proportional rates, without the factors that it does not share with the others. */
    private RationalFunction shared(List<RationalFunction> rates) {
        return rates.get(0).factorisation().powers().entrySet().stream()
                .filter(factor -> rates.stream()
                        .anyMatch(rate -> !factor.getValue()
                                .equals(rate.factorisation().powers().get(factor.getKey()))))
                .map(factor -> (model.signs().isNonNegative(factor.getKey())
                                ? factor.getKey()
                                : factor.getKey().negated())
                        .power(factor.getValue()))
                .reduce(rates.get(0), RationalFunction::over);
    }

    /** Adds to some positive unknowns those that cannot then be zero at an equilibrium, since something flows into them. */
    private Set<String> positive(List<String> seeds, List<SymbolicModel.Transfer> forced) {
        Map<String, RationalFunction> inflows = new HashMap<>(forces);
        model.states.forEach(id ->
                inflows.put(id, model.signs().at(model.change(id, forced), model.zero(List.of(id)))));
        Set<String> positive = new HashSet<>(seeds);
        for (boolean grown = true; grown; ) {
            Signs known = signs(positive);
            grown = positive.addAll(inflows.keySet().stream()
                    .filter(id -> !positive.contains(id) && known.isPositive(requireNonNull(inflows.get(id))))
                    .toList());
        }
        return positive;
    }

    private Signs signs(Set<String> positive) {
        return model.signs()
                .with(forces.keySet(), Sign.NON_NEGATIVE)
                .with(positive, Sign.POSITIVE)
                .with(List.of(scale), Sign.POSITIVE);
    }
}
