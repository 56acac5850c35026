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
import org.epihelm.formula.Formula;
import org.epihelm.formula.FormulaException;
import org.epihelm.formula.Input;
import org.epihelm.formula.Names;
import org.epihelm.formula.Term;
import org.epihelm.formula.TermGraph;

/** Gives every name of a project its meaning, and turns the project's formulas into terms. */
public final class Scope {
    private final TermGraph graph;
    private final Map<String, Term> meanings = new LinkedHashMap<>();

    /** The parameters in {@code held} become states after the compartments, so that events can change them. */
    Scope(Project project, TermGraph graph, List<String> held) {
        this.graph = graph;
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
        Map<String, Formula> definitions = new HashMap<>();
        project.definitions().forEach(definition -> definitions.put(definition.id(), definition.formula()));
        Set<String> found = new LinkedHashSet<>();
        Deque<Formula> open = new ArrayDeque<>(List.of(formula));
        while (!open.isEmpty()) {
            for (Formula.Name name : open.pop().names()) {
                Formula definition = definitions.get(name.id());
                if (found.add(name.id()) && definition != null) {
                    open.push(definition);
                }
            }
        }
        return found;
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

    /** Finds the first fault of syntax, or else the first name that is not {@code known}. */
    public static Optional<FormulaException> check(Formula formula, Set<String> known) {
        return formula.fault()
                .or(() -> formula.names().stream()
                        .filter(name -> !known.contains(name.id()))
                        .findFirst()
                        .map(name -> new FormulaException(
                                "\"" + name.id() + "\" is not a known name. "
                                        + Names.suggestion(name.id(), known, "Add it as a parameter, or correct it."),
                                formula.text(),
                                name.position())));
    }

    Term term(Formula formula, Place place) {
        check(formula, meanings.keySet()).ifPresent(fault -> {
            throw new ProjectException(place, String.valueOf(fault.getMessage()));
        });
        return formula.toTerm(graph, name -> Objects.requireNonNull(meanings.get(name.id())));
    }

    /** As {@link #term}, for a formula that must not use any of the {@code forbidden} inputs. */
    Term restricted(Formula formula, Place place, String allowed, Input... forbidden) {
        Term term = term(formula, place);
        for (Formula.Name name : formula.names()) {
            for (Input input : forbidden) {
                if (Objects.requireNonNull(meanings.get(name.id())).uses(input)) {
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
                        .map(Formula.Name::id)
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
