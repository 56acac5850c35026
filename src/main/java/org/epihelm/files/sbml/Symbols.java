package org.epihelm.files.sbml;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.epihelm.formula.Names;
import org.sbml.jsbml.ASTNode;
import org.sbml.jsbml.Compartment;
import org.sbml.jsbml.Event;
import org.sbml.jsbml.ExplicitRule;
import org.sbml.jsbml.KineticLaw;
import org.sbml.jsbml.MathContainer;
import org.sbml.jsbml.Model;
import org.sbml.jsbml.Quantity;
import org.sbml.jsbml.Reaction;
import org.sbml.jsbml.Rule;
import org.sbml.jsbml.SBase;
import org.sbml.jsbml.Species;
import org.sbml.jsbml.Trigger;

/** What each id of an SBML model stands for: during the run, and at time 0. */
final class Symbols {
    private static final int DEEPEST = 100;

    final Model model;
    private final Map<String, SBase> elements = new LinkedHashMap<>();
    private final Map<String, ASTNode> assigned = new HashMap<>();
    private final Map<String, ASTNode> rates = new HashMap<>();
    private final Map<String, ASTNode> initials = new HashMap<>();
    private final Set<String> setByEvents = new HashSet<>();
    private final Set<String> taken = new HashSet<>(Set.of("t", "pi"));
    private final Map<String, FormulaPiece> starts = new HashMap<>();
    private final Map<String, Boolean> varying = new HashMap<>();
    private final Set<String> entered = new HashSet<>();
    private final Map<String, Double> values = new HashMap<>();
    private final String ownT;

    Symbols(Model model) {
        this.model = model;
        Stream.of(
                        model.getListOfSpecies(),
                        model.getListOfCompartments(),
                        model.getListOfParameters(),
                        model.getListOfReactions())
                .flatMap(List::stream)
                .forEach(this::add);
        for (Reaction reaction : model.getListOfReactions()) {
            Stream.of(reaction.getListOfReactants(), reaction.getListOfProducts())
                    .flatMap(List::stream)
                    .filter(reference -> reference.isSetId() && model.getLevel() > 2)
                    .forEach(this::add);
        }
        for (Rule rule : model.getListOfRules()) {
            if (!(rule instanceof ExplicitRule explicit)) {
                throw Refusal.unsupported("the rules", "an algebraic rule");
            }
            record(rule.isRate() ? rates : assigned, explicit.getVariable(), rule);
        }
        model.getListOfInitialAssignments()
                .forEach(assignment -> record(initials, assignment.getVariable(), assignment));
        for (Event event : model.getListOfEvents()) {
            event.getListOfEventAssignments().forEach(assignment -> setByEvents.add(assignment.getVariable()));
        }
        ownT = elements.containsKey("t") && usesTime() ? fresh("t") : "t";
    }

    Collection<SBase> elements() {
        return elements.values();
    }

    SBase element(String id, String where) {
        SBase element = elements.get(id);
        if (element == null) {
            throw Refusal.invalid(where, "\"" + id + "\" is not defined.");
        }
        return element;
    }

    /** Returns the project's id for one of the model's. It differs only for a "t", which would hide the time. */
    String idOf(String id) {
        return id.equals("t") ? ownT : id;
    }

    boolean isFree(String id) {
        return !taken.contains(id);
    }

    String fresh(String wanted) {
        String id = Names.fresh(wanted, taken);
        taken.add(id);
        return id;
    }

    Optional<ASTNode> assignment(String id) {
        return Optional.ofNullable(assigned.get(id));
    }

    Optional<ASTNode> rate(String id) {
        return Optional.ofNullable(rates.get(id));
    }

    boolean isSetByEvent(String id) {
        return setByEvents.contains(id);
    }

    /** Says whether the id of a species means its concentration, and not its amount. */
    boolean isConcentration(Species species) {
        return !species.getHasOnlySubstanceUnits() && !isPoint(home(species));
    }

    Compartment home(Species species) {
        if (element(species.getCompartment(), Refusal.name(species)) instanceof Compartment compartment) {
            return compartment;
        }
        throw Refusal.invalid(Refusal.name(species), "\"" + species.getCompartment() + "\" is not a compartment.");
    }

    /** Says whether the value of an id can change during the run. */
    boolean varies(String id) {
        if (!varying.containsKey(id)) {
            SBase element = element(id, "the model");
            varying.put(
                    id,
                    guarded(
                            "varies " + id,
                            id,
                            () -> assigned.containsKey(id)
                                    ? varies(assigned.get(id))
                                    : element instanceof Species
                                            || element instanceof Reaction
                                            || rates.containsKey(id)
                                            || setByEvents.contains(id)));
        }
        return varying.get(id);
    }

    boolean varies(ASTNode math) {
        return math.getType() == ASTNode.Type.NAME
                ? varies(math.getName())
                : math.getType() == ASTNode.Type.NAME_TIME
                        || math.getChildren().stream().anyMatch(this::varies);
    }

    FormulaPiece running(ASTNode math, String where) {
        return new MathReader(model, where, FormulaPiece.name("t")).read(math, id -> running(id, where));
    }

    /** A compartment of fixed size 1, as most epidemic models have, is left out of the formulas. */
    FormulaPiece running(String id, String where) {
        return isUnit(element(id, where)) ? FormulaPiece.ONE : FormulaPiece.name(idOf(id));
    }

    boolean isUnit(SBase element) {
        String id = element.getId();
        return element instanceof Compartment compartment
                && !initials.containsKey(id)
                && !assigned.containsKey(id)
                && !varies(id)
                && (!compartment.isSetSize() || compartment.getSize() == 1);
    }

    /** Returns the value of an id at time 0, as a formula of what never changes. */
    FormulaPiece start(String id) {
        if (!starts.containsKey(id)) {
            starts.put(id, guarded(id, id, () -> stated(element(id, "the model"))));
        }
        return starts.get(id);
    }

    /** As {@link #start}, but something that never changes is only named. */
    FormulaPiece startOrName(String id, String where) {
        return !varies(element(id, where).getId()) ? running(id, where) : start(id);
    }

    /** Evaluates a formula of things that never change. */
    double number(FormulaPiece constant) {
        return constant.formula().evaluate(name -> {
            String id = name.id().equals(ownT) ? "t" : name.id();
            if (!values.containsKey(id)) {
                values.put(
                        id, elements.containsKey(id) ? guarded("value " + id, id, () -> number(start(id))) : Math.PI);
            }
            return values.get(id);
        });
    }

    /** Adds the ids that some mathematics reads, directly or through rules, kinetic laws and sizes. */
    void collectSources(ASTNode math, Set<String> found) {
        math.getChildren().forEach(child -> collectSources(child, found));
        if (math.getType() == ASTNode.Type.NAME
                && elements.containsKey(math.getName())
                && found.add(idOf(math.getName()))) {
            SBase element = elements.get(math.getName());
            assignment(math.getName()).ifPresent(rule -> collectSources(rule, found));
            if (element instanceof Reaction reaction) {
                collectSources(law(reaction).getMath(), found);
            } else if (element instanceof Species species && isConcentration(species)) {
                collectSources(new ASTNode(species.getCompartment()), found);
            }
        }
    }

    boolean dependsOn(String id, String source) {
        Set<String> found = new HashSet<>();
        collectSources(new ASTNode(id), found);
        return found.contains(idOf(source));
    }

    private FormulaPiece stated(SBase element) {
        String where = Refusal.name(element);
        ASTNode math = assigned.getOrDefault(element.getId(), initials.get(element.getId()));
        MathReader reader = new MathReader(model, where, FormulaPiece.ZERO);
        if (math != null) {
            return reader.read(math, id -> startOrName(id, where));
        }
        if (element instanceof Reaction reaction) {
            KineticLaw law = law(reaction);
            return reader.read(
                    law.getMath(),
                    id -> law.getLocalParameter(id) != null
                            ? FormulaPiece.of(value(law.getLocalParameter(id).getValue(), where))
                            : startOrName(id, where));
        }
        if (element instanceof Species species) {
            boolean amount = species.isSetInitialAmount();
            FormulaPiece given = FormulaPiece.of(
                    value(amount ? species.getInitialAmount() : species.getInitialConcentration(), where));
            if (amount != isConcentration(species) || isPoint(home(species))) {
                return given;
            }
            FormulaPiece size = startOrName(species.getCompartment(), where);
            return amount ? given.over(size) : given.times(size);
        }
        return FormulaPiece.of(value(isUnit(element) ? 1 : ((Quantity) element).getValue(), where));
    }

    static KineticLaw law(Reaction reaction) {
        if (!reaction.isSetKineticLaw() || !reaction.getKineticLaw().isSetMath()) {
            throw Refusal.unsupported(Refusal.name(reaction), "a reaction without a kinetic law");
        }
        return reaction.getKineticLaw();
    }

    static double value(double value, String where) {
        if (!Double.isFinite(value)) {
            throw Refusal.unsupported(where, "a value that is missing, infinite or undefined");
        }
        return value;
    }

    private static boolean isPoint(Compartment compartment) {
        return compartment.getSpatialDimensions() == 0 && !compartment.isSetSize();
    }

    private boolean usesTime() {
        return !model.filter(part -> part instanceof ASTNode node
                        && node.getType() == ASTNode.Type.NAME_TIME
                        && !(node.getParentSBMLObject() instanceof Trigger))
                .isEmpty();
    }

    private <T> T guarded(String key, String id, Supplier<T> work) {
        if (!entered.add(key) || entered.size() > DEEPEST) {
            throw Refusal.invalid(
                    "the model",
                    "\"" + id + "\" has a circular definition, or is defined through more than " + DEEPEST
                            + " others.");
        }
        T value = work.get();
        entered.remove(key);
        return value;
    }

    private void add(SBase element) {
        if (!element.isSetId()) {
            throw Refusal.invalid("a " + element.getElementName(), "It has no id.");
        }
        elements.put(element.getId(), element);
        taken.add(element.getId());
    }

    /** A rule or an assignment without mathematics has no effect. */
    private void record(Map<String, ASTNode> kind, String id, MathContainer rule) {
        element(id, "a rule or an initial assignment");
        if (rule.isSetMath()
                && (kind.put(id, rule.getMath()) != null || (assigned.containsKey(id) && rates.containsKey(id)))) {
            throw Refusal.invalid("the rules", "\"" + id + "\" is set twice.");
        }
    }
}
