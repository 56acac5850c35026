package org.epihelm.files.sbml;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.epihelm.formula.Expression;
import org.epihelm.model.Definition;
import org.epihelm.model.Draft;
import org.epihelm.model.Flow;
import org.epihelm.model.Parameter;
import org.jspecify.annotations.Nullable;
import org.sbml.jsbml.ASTNode;
import org.sbml.jsbml.KineticLaw;
import org.sbml.jsbml.LocalParameter;
import org.sbml.jsbml.Model;
import org.sbml.jsbml.Reaction;
import org.sbml.jsbml.Species;
import org.sbml.jsbml.SpeciesReference;

/** Turns reactions into flows, by their net effect: S + I → 2 I is a flow from S to I. */
final class Reactions {
    /** What one occurrence of a reaction does to a compartment: {@code count} times {@code scale}. */
    private record Change(String compartment, double count, FormulaPiece scale) {}

    private final Symbols symbols;
    private final Map<String, String> amounts;
    private final Draft draft;

    Reactions(Symbols symbols, Map<String, String> amounts, Draft draft) {
        this.symbols = symbols;
        this.amounts = amounts;
        this.draft = draft;
    }

    void add() {
        Set<String> named =
                symbols
                        .model
                        .filter(part -> part instanceof ASTNode node && node.getType() == ASTNode.Type.NAME)
                        .stream()
                        .map(node -> ((ASTNode) node).getName())
                        .collect(Collectors.toSet());
        for (Reaction reaction : symbols.model.getListOfReactions()) {
            if (isFast(reaction)) {
                throw Refusal.unsupported(Refusal.name(reaction), "a fast reaction");
            }
            FormulaPiece rate = rate(reaction);
            if (named.contains(reaction.getId())) {
                draft.definitions.add(new Definition(symbols.idOf(reaction.getId()), rate.formula()));
            }
            addFlows(changes(reaction), rate);
        }
    }

    @SuppressWarnings("deprecation") // Level 3 version 2 dropped the attribute, and older files have it.
    private static boolean isFast(Reaction reaction) {
        return reaction.isSetFast() && reaction.getFast();
    }

    /** A local parameter keeps its id where that is free, and otherwise gets the reaction's added. */
    private FormulaPiece rate(Reaction reaction) {
        KineticLaw law = Symbols.law(reaction);
        String where = Refusal.name(reaction);
        Map<String, FormulaPiece> locals = new HashMap<>();
        for (LocalParameter local : law.getListOfLocalParameters()) {
            String id = symbols.fresh(
                    symbols.isFree(local.getId()) ? local.getId() : local.getId() + "_" + reaction.getId());
            locals.put(local.getId(), FormulaPiece.name(id));
            draft.parameters.add(new Parameter(
                    id,
                    local.isSetName() ? local.getName() : id,
                    Symbols.value(local.getValue(), where),
                    null,
                    null,
                    "",
                    false));
        }
        return new MathReader(symbols.model, where, FormulaPiece.name("t"))
                .read(law.getMath(), id -> locals.containsKey(id) ? locals.get(id) : symbols.running(id, where));
    }

    private List<Change> changes(Reaction reaction) {
        String where = Refusal.name(reaction);
        Map<List<Object>, Change> net = new LinkedHashMap<>();
        BiConsumer<SpeciesReference, Integer> add = (reference, sign) -> {
            if (!(symbols.element(reference.getSpecies(), where) instanceof Species species)) {
                throw Refusal.invalid(where, "\"" + reference.getSpecies() + "\" is not a species.");
            }
            if (species.getBoundaryCondition()) {
                return;
            }
            String id = species.getId();
            if (species.getConstant()
                    || symbols.assignment(id).isPresent()
                    || symbols.rate(id).isPresent()) {
                throw Refusal.invalid(where, "It changes \"" + id + "\", which is constant or set by a rule.");
            }
            Optional<FormulaPiece> formula = stoichiometry(reference, where);
            Change change = new Change(
                    amounts.getOrDefault(id, symbols.idOf(id)),
                    formula.isPresent() ? sign : sign * Symbols.value(reference.getStoichiometry(), where),
                    formula.orElse(FormulaPiece.ONE).times(scale(species, where)));
            net.merge(
                    List.of(id, change.scale()),
                    change,
                    (a, b) -> new Change(a.compartment(), a.count() + b.count(), a.scale()));
        };
        reaction.getListOfReactants().forEach(reference -> add.accept(reference, -1));
        reaction.getListOfProducts().forEach(reference -> add.accept(reference, 1));
        return List.copyOf(net.values());
    }

    /** Returns the stoichiometry, if it is more than a number. */
    @SuppressWarnings("deprecation") // Level 2 has no other way to give a formula.
    private Optional<FormulaPiece> stoichiometry(SpeciesReference reference, String where) {
        if (reference.isSetStoichiometryMath()) {
            return Optional.of(symbols.running(reference.getStoichiometryMath().getMath(), where));
        }
        return reference.isSetId() && symbols.model.getLevel() > 2
                ? Optional.of(symbols.running(reference.getId(), where))
                : Optional.empty();
    }

    /** A kinetic law is an amount per unit of time, which a concentration spreads over the size of its home. */
    private FormulaPiece scale(Species species, String where) {
        Model model = symbols.model;
        FormulaPiece factor = species.isSetConversionFactor()
                ? symbols.running(species.getConversionFactor(), where)
                : model.isSetConversionFactor()
                        ? symbols.running(model.getConversionFactor(), where)
                        : FormulaPiece.ONE;
        return symbols.isConcentration(species) && !amounts.containsKey(species.getId())
                ? factor.over(symbols.running(species.getCompartment(), where))
                : factor;
    }

    /** Pairs losses with gains of the same scale. What is left over goes to or comes from the outside. */
    private void addFlows(List<Change> changes, FormulaPiece rate) {
        double[] left = changes.stream().mapToDouble(Change::count).toArray();
        for (int i = 0; i < left.length; i++) {
            for (int j = 0; j < left.length; j++) {
                Change loss = changes.get(i);
                if (left[i] < 0
                        && left[j] > 0
                        && loss.scale().equals(changes.get(j).scale())) {
                    double moved = Math.min(-left[i], left[j]);
                    addFlow(loss.compartment(), changes.get(j).compartment(), moved, loss.scale(), rate);
                    left[i] += moved;
                    left[j] -= moved;
                }
            }
        }
        for (int i = 0; i < left.length; i++) {
            String id = changes.get(i).compartment();
            if (left[i] != 0) {
                addFlow(
                        left[i] < 0 ? id : null,
                        left[i] < 0 ? null : id,
                        Math.abs(left[i]),
                        changes.get(i).scale(),
                        rate);
            }
        }
    }

    private void addFlow(
            @Nullable String from, @Nullable String to, double count, FormulaPiece scale, FormulaPiece rate) {
        FormulaPiece scaled = FormulaPiece.of(count).times(rate).times(scale);
        // Kinetic laws usually multiply by the very size that the scale divides by.
        draft.flows.add(new Flow(
                from,
                to,
                scale.equals(FormulaPiece.ONE)
                        ? scaled.formula()
                        : Expression.of(scaled.formula()).toFormula(),
                false));
    }
}
