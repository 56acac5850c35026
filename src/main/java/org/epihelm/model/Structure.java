package org.epihelm.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.epihelm.formula.Formula;

/** All of a project that its compiled code depends on. Projects that differ only in values have equal structures. */
record Structure(
        List<String> compartments,
        List<String> parameters,
        List<Definition> definitions,
        List<Map.Entry<String, Formula>> controls,
        List<Flow> flows,
        Objective objective,
        List<Limit> limits,
        List<Event> events,
        List<Formula> settings,
        List<Boolean> counted,
        List<Map.Entry<String, Formula>> outcomes,
        double discountedYears,
        double now,
        List<Formula> past) {

    static Structure of(Project project) {
        List<Formula> settings = new ArrayList<>();
        for (Formula setting : Settings.formulas(project)) {
            settings.add(setting.number().isPresent() ? Formula.ZERO : setting);
        }
        return new Structure(
                project.compartments().stream().map(Compartment::id).toList(),
                project.parameters().stream().map(Parameter::id).toList(),
                project.definitions(),
                project.controls().stream()
                        .map(control -> Map.entry(control.id(), control.cost()))
                        .toList(),
                project.flows(),
                project.objective().withUnit(""),
                project.limits().stream()
                        .map(limit -> limit.withBound(Formula.ZERO))
                        .toList(),
                project.events().stream()
                        .map(event -> new Event(Formula.ZERO, event.set(), event.when()))
                        .toList(),
                settings,
                project.compartments().stream().map(Compartment::counted).toList(),
                project.outcomes().stream()
                        .map(outcome -> Map.entry(outcome.id(), outcome.formula()))
                        .toList(),
                project.objective().isDiscounted() ? project.time().years() : 0,
                project.time().now(),
                IntStream.range(0, project.controls().size())
                        .mapToObj(j -> Site.past(project, j).formula())
                        .toList());
    }
}
