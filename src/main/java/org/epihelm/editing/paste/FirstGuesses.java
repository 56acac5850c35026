package org.epihelm.editing.paste;

import java.util.Comparator;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;
import org.epihelm.editing.UsualCompartment;
import org.epihelm.formula.Notation;
import org.epihelm.model.Compartment;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Flow;
import org.epihelm.model.Parameter;
import org.epihelm.model.Problems;
import org.epihelm.model.Project;

/** Fills in what a text leaves open, so that its model runs. All of it is marked as assumed. */
final class FirstGuesses {
    private FirstGuesses() {}

    /** By custom, β is a transmission rate, p a share, and Λ and μ are slow rates of birth and death. */
    static double value(String id) {
        String letter = Notation.spelt(id).replaceFirst("[_0-9].*", "");
        return letter.matches("N|u")
                ? 1
                : letter.matches("beta|p|eta|rho") ? 0.5 : letter.matches("Lambda|Pi|pi|mu|d|delta|omega") ? 0.01 : 0.1;
    }

    /** In each population that has no starting values, the susceptible are all. Among the people, one in a hundred is infected. */
    static Project started(Project project, Populations populations) {
        Project started = project;
        Set<String> done = new HashSet<>();
        project.compartments().stream()
                .filter(item -> !item.assumed())
                .forEach(item -> done.addAll(populations.of(item.id())));
        boolean seeded = !done.isEmpty();
        double people =
                seeded && Problems.of(project).isEmpty() ? Dynamics.of(project).population() : 1;
        for (Flow flow : project.flows().stream()
                .sorted(Comparator.comparing(one -> !project.infectsPeople(one)))
                .toList()) {
            if (flow.infection()
                    && flow.from() != null
                    && flow.to() != null
                    && done.addAll(populations.of(flow.from()))) {
                boolean counted = project.infectsPeople(flow);
                double size = project.parameter("N" + flow.from().substring(1))
                        .or(() -> project.parameter("N").filter(any -> counted))
                        .map(Parameter::value)
                        .orElse(people);
                started = started.withValue(flow.from(), seeded ? size : 0.99 * size)
                        .withValue(flow.to(), seeded ? 0 : 0.01 * size);
                people = seeded ? people : size;
                seeded = true;
            }
        }
        return seeded
                ? started
                : started.withValue(project.compartments().get(0).id(), 1);
    }

    /** Names a compartment only where its letter and its flows agree. */
    static String name(Project project, Compartment item) {
        String id = item.id();
        Predicate<String> infected = other -> other != null
                && project.compartments().get(project.compartmentIndex(other)).infected();
        boolean fits = switch (id) {
            case "S" -> project.flows().stream().anyMatch(flow -> flow.infection() && id.equals(flow.from()));
            case "E" ->
                project.flows().stream().anyMatch(flow -> flow.infection() && id.equals(flow.to()))
                        && project.flows().stream()
                                .anyMatch(flow -> id.equals(flow.from()) && infected.test(flow.to()));
            case "I" -> item.infected();
            case "R" ->
                !item.infected()
                        && project.flows().stream()
                                .anyMatch(flow -> id.equals(flow.to()) && infected.test(flow.from()));
            default -> false;
        };
        return fits ? UsualCompartment.valueOf(id).fullName : id;
    }
}
