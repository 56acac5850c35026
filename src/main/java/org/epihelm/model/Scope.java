package org.epihelm.model;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.epihelm.formula.Formula;
import org.epihelm.formula.FormulaException;
import org.epihelm.formula.Input;
import org.epihelm.formula.Names;
import org.epihelm.formula.Operator;
import org.epihelm.formula.Term;
import org.epihelm.formula.TermGraph;
import org.epihelm.model.groups.MemberNames;

/** Gives every name of a project its meaning, and turns the project's formulas into terms. */
public final class Scope {
    private final TermGraph graph;
    private final Map<String, Term> meanings = new LinkedHashMap<>();
    private final MemberNames members;
    private final boolean compact;

    /** The parameters in {@code held} become states after the compartments, so that events can change them. */
    Scope(Project project, TermGraph graph, List<String> held) {
        this.graph = graph;
        members = new MemberNames(project);
        compact = !project.groups().isEmpty();
        meanings.put("t", graph.input(Input.TIME, 0));
        meanings.put("pi", graph.constant(Math.PI));
        int compartments = project.compartments().size();
        for (int i = 0; i < compartments; i++) {
            meanings.put(project.compartments().get(i).id(), graph.input(Input.STATE, i));
        }
        for (int i = 0; i < project.parameters().size(); i++) {
            meanings.put(project.parameters().get(i).id(), graph.input(Input.PARAMETER, i));
        }
        for (int i = 0; i < held.size(); i++) {
            meanings.put(held.get(i), graph.input(Input.STATE, compartments + i));
        }
        for (int i = 0; i < project.controls().size(); i++) {
            meanings.put(project.controls().get(i).id(), graph.input(Input.CONTROL, i));
        }
        define(project.definitions());
    }

    /** Lists the names that a formula uses, directly or through definitions. */
    public static Set<String> namesIn(Project project, Formula formula) {
        Set<String> found = new LinkedHashSet<>();
        Deque<Formula> open = new ArrayDeque<>(List.of(formula));
        while (!open.isEmpty()) {
            for (Formula.Name name : open.pop().names()) {
                if (found.add(name.id())) {
                    project.definition(name.id()).ifPresent(definition -> open.push(definition.formula()));
                }
            }
        }
        return found;
    }

    /** Writes out, in a formula, every definition that depends on one of some names. */
    public static Formula inline(Project project, Formula formula, Predicate<String> sought) {
        return formula.rename(name -> project.definition(name)
                .map(Definition::formula)
                .filter(meaning -> namesIn(project, meaning).stream().anyMatch(sought))
                .map(meaning -> "(" + inline(project, meaning, sought) + ")")
                .orElse(name));
    }

    /** Says whether a formula changes with the time, directly or through definitions. */
    public static boolean usesTime(Project project, Formula formula) {
        return formula.number().isEmpty()
                && namesIn(project, formula).contains("t")
                && !project.ids().contains("t");
    }

    /** Lists the names that formulas may use: the project's own, then the built-in ones. */
    public static Set<String> known(Project project) {
        Set<String> known = new LinkedHashSet<>(project.ids());
        known.addAll(List.of("t", "pi"));
        return known;
    }

    /** As {@link #known(Project)}, with the members of groups that a formula names, such as S_child. */
    public static Set<String> known(Project project, Formula formula) {
        Set<String> known = known(project);
        MemberNames members = new MemberNames(project);
        formula.names().stream()
                .map(Formula.Name::id)
                .filter(id -> members.find(id).isPresent())
                .forEach(known::add);
        return known;
    }

    /** As the other {@code check}, against all that a project's formulas may name. */
    public static Optional<FormulaException> check(Formula formula, Set<String> known, MemberNames members) {
        return formula.fault()
                .or(() -> formula.names().stream()
                        .filter(name -> !known.contains(name.id())
                                && members.find(name.id()).isEmpty())
                        .findFirst()
                        .map(name -> new FormulaException(
                                "\"" + name.id() + "\" is not a known name. "
                                        + members.missingMember(name.id())
                                                .orElseGet(() -> Names.suggestion(
                                                        name.id(), known, "Add it as a parameter, or correct it.")),
                                formula.text(),
                                name.position())));
    }

    /** Finds the first fault of syntax, or else the first name that is not {@code known}. */
    public static Optional<FormulaException> check(Formula formula, Set<String> known) {
        return check(formula, known, new MemberNames(Project.BLANK));
    }

    Term term(Formula formula, Place place) {
        check(formula, meanings.keySet(), members).ifPresent(fault -> {
            throw new ProjectException(place, String.valueOf(fault.getMessage()));
        });
        if (!compact && (formula.calls(Operator.MIX) || formula.calls(Operator.SUM_OVER))) {
            throw new ProjectException(
                    place,
                    formula + " works over groups, and the model has none. Add groups, or write it without them.");
        }
        return formula.toTerm(graph, this::meaning);
    }

    /** Before groups are written out, a member stands for the whole, which is enough to check how names are used. */
    private Term meaning(Formula.Name name) {
        return Objects.requireNonNull(meanings.get(whole(name.id())));
    }

    private String whole(String id) {
        return meanings.containsKey(id) ? id : members.whole(id);
    }

    /** As {@link #term}, for a formula that must not use any of the {@code forbidden} inputs. */
    Term restricted(Formula formula, Place place, String allowed, Input... forbidden) {
        Term term = term(formula, place);
        for (Formula.Name name : formula.names()) {
            for (Input input : forbidden) {
                if (meaning(name).uses(input)) {
                    throw fault(
                            place,
                            "\"" + name.id() + "\" changes during the run. Use only " + allowed + " here.",
                            formula,
                            name);
                }
            }
        }
        return term;
    }

    /** Defines in order of dependence, depth first, with an explicit stack so that long chains are safe. */
    private void define(List<Definition> definitions) {
        Map<String, Integer> waiting = new HashMap<>();
        for (int i = 0; i < definitions.size(); i++) {
            waiting.put(definitions.get(i).id(), i);
            // A stand-in, so that the id hides a built-in name and is offered as a near miss.
            meanings.put(definitions.get(i).id(), graph.constant(0));
        }
        List<String> path = new ArrayList<>();
        Set<String> entered = new LinkedHashSet<>();
        for (Definition root : definitions) {
            if (entered.add(root.id())) {
                path.add(root.id());
            }
            while (!path.isEmpty()) {
                String id = path.get(path.size() - 1);
                int index = Objects.requireNonNull(waiting.get(id));
                Formula formula = definitions.get(index).formula();
                Place place = Place.item("definitions", index, id).key("formula");
                String needed = formula.names().stream()
                        .map(name -> whole(name.id()))
                        .filter(waiting::containsKey)
                        .findFirst()
                        .orElse(null);
                if (needed == null) {
                    meanings.put(id, term(formula, place));
                    waiting.remove(id);
                    path.remove(path.size() - 1);
                } else if (entered.add(needed)) {
                    path.add(needed);
                } else {
                    String circle =
                            String.join(" → ", path.subList(path.indexOf(needed), path.size())) + " → " + needed;
                    throw new ProjectException(
                            place,
                            "The definitions are circular: " + circle + ". Write one of them without the others.");
                }
            }
        }
    }

    private static ProjectException fault(Place place, String fault, Formula formula, Formula.Name name) {
        return new ProjectException(
                place, String.valueOf(new FormulaException(fault, formula.text(), name.position()).getMessage()));
    }
}
