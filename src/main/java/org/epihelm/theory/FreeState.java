package org.epihelm.theory;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.epihelm.analysis.stability.DiseaseFree;
import org.epihelm.exact.Elimination;
import org.epihelm.exact.RationalFunction;
import org.epihelm.exact.Sign;

/**
 * The disease-free state, as formulas. It is the one that {@link DiseaseFree} finds in numbers.
 *
 * @param obstacle why the state is not known to be an equilibrium for all values, or nothing
 */
record FreeState(Map<String, RationalFunction> state, String obstacle) {
    static FreeState of(SymbolicModel model, List<String> infected, DiseaseFree numeric) {
        List<String> occupied = model.states.stream()
                .filter(id -> numeric.state()[model.project.compartmentIndex(id)] > 0)
                .toList();
        Optional<Map<String, RationalFunction>> solved =
                numeric.obstacle().isEmpty() ? solve(model, infected, occupied) : Optional.empty();
        Map<String, RationalFunction> state = new LinkedHashMap<>();
        model.compartments.forEach(id -> state.put(
                id,
                solved.isPresent()
                        ? solved.get().getOrDefault(id, model.field.of(0))
                        : occupied.contains(id) ? constant(model, List.of(id)) : model.field.of(0)));
        return new FreeState(
                state,
                solved.isPresent()
                        ? ""
                        : numeric.obstacle().isEmpty()
                                ? "The disease-free state was found in numbers only."
                                : "The model has no disease-free equilibrium.");
    }

    RationalFunction get(String id) {
        return requireNonNull(state.get(id));
    }

    /** Adds to some states all those that they can fill. The rest stay empty. */
    static List<String> support(SymbolicModel model, Collection<String> seeds, List<String> candidates) {
        List<String> empty = new ArrayList<>(model.states);
        empty.removeAll(seeds);
        for (boolean grown = true; grown; ) {
            Map<String, RationalFunction> zeros = model.zero(empty);
            grown = empty.removeIf(id -> candidates.contains(id)
                    && !model.signs().at(model.change(id), zeros).isZero());
        }
        return model.states.stream().filter(id -> !empty.contains(id)).toList();
    }

    private static Optional<Map<String, RationalFunction>> solve(
            SymbolicModel model, List<String> infected, List<String> occupied) {
        List<String> unknowns = support(
                model,
                occupied,
                model.states.stream().filter(id -> !infected.contains(id)).toList());
        Map<String, RationalFunction> zeros = model.zero(
                model.states.stream().filter(id -> !unknowns.contains(id)).toList());
        List<SymbolicModel.Transfer> flows = model.flows.stream()
                .map(flow -> flow.map(term -> model.signs().at(term, zeros)))
                .filter(flow -> !flow.rate().isZero())
                .toList();
        List<RationalFunction> equations = new ArrayList<>(
                model.states.stream().map(id -> model.change(id, flows)).toList());
        for (List<String> members : SymbolicModel.populations(unknowns, flows)) {
            if (model.field
                    .sum(members.stream().map(id -> model.change(id, flows)))
                    .isZero()) {
                boolean alone = SymbolicModel.populations(model.compartments, model.flows).stream()
                        .anyMatch(whole -> whole.stream()
                                .filter(unknowns::contains)
                                .toList()
                                .equals(members));
                equations.add(model.sum(members).minus(alone ? model.total(members.get(0)) : constant(model, members)));
            }
        }
        Elimination reduced = Elimination.of(equations, unknowns, model.signs().with(occupied, Sign.POSITIVE));
        return reduced.left().isEmpty()
                        && reduced.solved().size() == unknowns.size()
                        && reduced.solved().values().stream().allMatch(value -> model.assume(value, true))
                ? Optional.of(reduced.solved())
                : Optional.empty();
    }

    private static RationalFunction constant(SymbolicModel model, List<String> members) {
        String stem = members.size() == 1 ? members.get(0) : "N_" + members.get(0);
        return model.constant(new Basis.Constant(model.symbols.fresh(stem + "_0", stem + "_free"), members, false));
    }
}
