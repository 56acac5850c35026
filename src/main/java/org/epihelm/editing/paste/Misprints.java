package org.epihelm.editing.paste;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epihelm.formula.Algebra;
import org.epihelm.formula.Expression;
import org.epihelm.formula.Formula;
import org.epihelm.formula.Notation;
import org.epihelm.model.Compartment;
import org.epihelm.model.Definition;
import org.epihelm.model.Project;
import org.epihelm.model.Scope;

/** Points out terms that do not match between equations. */
final class Misprints {
    /** The usual letters of a death rate. */
    private static final Pattern DEATH = Pattern.compile("(mu|d|delta|m)([_0-9].*|[a-z])?");

    private static final int MOST = 8;

    /** A term without the size of the number in front. */
    private record Signed(boolean positive, Set<Expression> factors) {
        Signed(Expression term) {
            this(term.coefficient() > 0, Set.copyOf(term.factors()));
        }
    }

    private Misprints() {}

    /** Adds up the equations of the people. A term that is left is a birth, a death or a misprint. */
    static List<String> of(Project project, Map<String, Formula> equations) {
        List<String> people = project.compartments().stream()
                .filter(Compartment::counted)
                .map(Compartment::id)
                .toList();
        // A sum of rates under one letter would hide the terms that match.
        Map<String, Expression> rates = project.definitions().stream()
                .filter(item -> Scope.namesIn(project, item.formula()).stream()
                        .allMatch(name -> project.compartmentIndex(name) < 0))
                .collect(Collectors.toMap(Definition::id, item -> Expression.of(item.formula())));
        Map<String, Expression> expanded = new LinkedHashMap<>();
        people.forEach(id -> expanded.put(
                id,
                Algebra.expand(Expression.of(requireNonNull(equations.get(id)))
                        .substitute(name -> rates.getOrDefault(name, Expression.symbol(name))))));
        Map<String, List<String>> leaving = new LinkedHashMap<>();
        List<String> notes = new ArrayList<>();
        Map<String, Set<Signed>> printed = new LinkedHashMap<>();
        Map<String, Set<Signed>> subtracted = new LinkedHashMap<>();
        for (String id : people) {
            printed.put(id, terms(Stream.of(requireNonNull(expanded.get(id)))));
            subtracted.put(
                    id,
                    terms(Expression.of(requireNonNull(equations.get(id))).summands().stream()
                            .filter(own -> own.coefficient() < 0)
                            .map(Algebra::expand)));
        }
        for (Expression term : Expression.sum(expanded.values().stream()).summands()) {
            Signed sought = new Signed(term);
            Set<String> states = Scope.namesIn(project, term.toFormula()).stream()
                    .filter(name -> project.compartmentIndex(name) >= 0)
                    .collect(Collectors.toSet());
            String id = people.stream()
                    .filter(one -> requireNonNull(printed.get(one)).contains(sought))
                    .min(Comparator.comparing(one -> states.contains(one) == term.coefficient() > 0))
                    .orElse(people.get(0));
            String shown = text(term, project);
            // The first class is born in proportion to any of the others, and may be crowded by them.
            boolean born = id.equals(people.get(0))
                    && (term.coefficient() > 0 || grows(requireNonNull(expanded.get(id)), id, people));
            if (born || term.isZero()) {
                continue;
            }
            // In (1 − f)·γ·I, nothing is taken from the compartment that it arrives in.
            Optional<String> emptied = people.stream()
                    .filter(one -> term.coefficient() < 0
                            && !states.contains(one)
                            && requireNonNull(subtracted.get(one)).contains(sought))
                    .findFirst();
            String left = states.contains(id)
                    ? id
                    : people.stream().filter(states::contains).findFirst().orElse(id);
            if (term.coefficient() > 0
                    && !states.isEmpty()
                    && !states.equals(Set.of(id))
                    && !states.containsAll(people)) {
                notes.add(shown + " arrives in " + Notation.explicit(id)
                        + ", but leaves no compartment. Is it misprinted in one equation?");
            } else if (emptied.isPresent()) {
                notes.add(text(term.times(1 / term.coefficient()), project) + " is taken from "
                        + Notation.explicit(emptied.get())
                        + ", even when that is empty. Is its sign or its compartment misprinted?");
            } else if (term.coefficient() < 0
                    && !states.isEmpty()
                    && !term.uses(name -> DEATH.matcher(Notation.spelt(name)).matches())) {
                leaving.computeIfAbsent(term.over(Expression.symbol(left)).toString(), rate -> new ArrayList<>())
                        .add(shown + " leaves " + Notation.explicit(left));
            }
        }
        // A rate that several compartments lose is one of death too.
        leaving.values().stream()
                .filter(terms -> terms.size() == 1)
                .forEach(terms -> notes.add(terms.get(0)
                        + " and arrives nowhere. That is right only if these people die or leave the model."));
        return notes.stream().limit(MOST).toList();
    }

    private static Set<Signed> terms(Stream<Expression> sums) {
        return sums.flatMap(sum -> sum.summands().stream()).map(Signed::new).collect(Collectors.toSet());
    }

    private static boolean grows(Expression sum, String id, List<String> people) {
        return sum.summands().stream()
                .anyMatch(one -> one.coefficient() > 0
                        && one.factors().contains(Expression.symbol(id))
                        && !one.over(Expression.symbol(id)).uses(people::contains));
    }

    /** Writes a term without its sign, and with its parameters first. */
    private static String text(Expression term, Project project) {
        return Notation.explicit(term.factors().stream()
                .sorted(Comparator.comparing(factor -> factor.uses(id -> project.compartmentIndex(id) >= 0)))
                .reduce(Expression.ONE, Expression::times)
                .times(Math.abs(term.coefficient()))
                .toFormula());
    }
}
