package org.epihelm.model;

import java.util.ArrayList;
import java.util.List;
import org.epihelm.formula.Gradient;
import org.epihelm.formula.Input;
import org.epihelm.formula.Term;
import org.epihelm.formula.TermGraph;

/** The rates of a valid project's flows as terms, with their derivatives, for analyses that numbers cannot serve. */
public record FlowTerms(List<Term> rates, List<Slope> slopes) {
    /** The derivative of one flow's rate by one compartment or one control. It is not always zero. */
    public record Slope(int flow, Input by, int index, Term term) {}

    public static FlowTerms of(Project project) {
        TermGraph graph = new TermGraph();
        Scope scope = new Scope(project, graph, List.of());
        List<Term> rates = project.flows().stream()
                .map(flow -> scope.term(flow.rate(), Place.NOWHERE))
                .toList();
        List<Slope> slopes = new ArrayList<>();
        for (int flow = 0; flow < rates.size(); flow++) {
            Gradient gradient = Gradient.of(graph, rates.get(flow));
            for (Input by : List.of(Input.STATE, Input.CONTROL)) {
                int count = by == Input.STATE
                        ? project.compartments().size()
                        : project.controls().size();
                for (int i = 0; i < count; i++) {
                    if (gradient.uses(graph.input(by, i))) {
                        slopes.add(new Slope(flow, by, i, gradient.by(graph.input(by, i))));
                    }
                }
            }
        }
        return new FlowTerms(rates, List.copyOf(slopes));
    }
}
