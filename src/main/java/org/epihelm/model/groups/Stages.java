package org.epihelm.model.groups;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epihelm.Internal;
import org.epihelm.formula.Algebra;
import org.epihelm.formula.Expression;
import org.epihelm.formula.Formula;
import org.epihelm.model.Definition;
import org.epihelm.model.Draft;
import org.epihelm.model.Event;
import org.epihelm.model.Flow;
import org.epihelm.model.Limit;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.model.Scope;

/**
 * Writes a compartment as a chain of k stages, each left k times as fast, which gives a stay of Erlang length with the
 * same mean. The flows that end the stay leave from the last stage. Deaths, controls and infections act on every stage.
 */
@Internal
public final class Stages {
    private final Project stated;
    private final Draft draft;
    private final Project before;
    private final Map<String, Integer> counts = new HashMap<>();

    /** A term of a flow that ends a stay, and what stands in it for the compartment. */
    private record Exit(Expression term, Expression last) {}

    private final Map<Expression, List<Exit>> exits = new HashMap<>();

    private Stages(Project stated, Draft draft) {
        this.stated = stated;
        this.draft = draft;
        before = draft.toProject();
    }

    /** Writes out the stages of a valid project, and leaves its groups as they are. */
    public static Project writtenOut(Project stated) {
        Map<String, List<Source>> sources = new HashMap<>();
        sources.put(
                "compartments",
                IntStream.range(0, stated.compartments().size())
                        .mapToObj(i -> new Source(i, Place.NOWHERE, new int[0]))
                        .toList());
        sources.put(
                "flows",
                IntStream.range(0, stated.flows().size())
                        .mapToObj(i -> new Source(i, Place.NOWHERE, new int[0]))
                        .toList());
        return stated.with(draft -> write(stated, draft, sources));
    }

    /** Changes a draft whose groups are written out, and its sources with it. */
    static void write(Project stated, Draft draft, Map<String, List<Source>> sources) {
        if (stated.compartments().stream().anyMatch(item -> item.stages() > 1)) {
            Stages stages = new Stages(stated, draft);
            sources.put(
                    "compartments",
                    stages.splitCompartments(
                            requireNonNull(sources.get("compartments")),
                            sources.computeIfAbsent("definitions", unused -> new ArrayList<>())));
            sources.put("flows", stages.splitFlows(sources.getOrDefault("flows", List.of())));
            draft.events.replaceAll(stages::event);
            draft.outcomes.replaceAll(
                    item -> item.kind() == Limit.Kind.TOTAL ? item.withFormula(stages.counting(item.formula())) : item);
        }
    }

    private static String id(String compartment, int stage) {
        return compartment + "_stage" + (stage + 1);
    }

    private List<Source> splitCompartments(List<Source> sources, List<Source> definitions) {
        List<Source> split = new ArrayList<>();
        Set<String> taken = Scope.known(before);
        draft.replaceItems(draft.compartments, (index, item) -> {
            Source source = sources.get(index);
            int count = stated.compartments().get(source.item()).stages();
            IntStream.range(0, count)
                    .forEach(stage -> split.add(new Source(source.item(), source.place(), source.cell(), stage)));
            if (count == 1) {
                return List.of(item);
            }
            List<String> ids = IntStream.range(0, count)
                    .mapToObj(stage -> id(item.id(), stage))
                    .toList();
            ids.stream().filter(taken::contains).forEach(id -> {
                throw new ProjectException(
                        source.place().key("stages"),
                        "One of its stages would be \"" + id + "\", which is already in use. Rename one of the two.");
            });
            counts.put(item.id(), count);
            draft.definitions.add(new Definition(item.id(), Formula.parse(String.join(" + ", ids)), item.by()));
            definitions.add(new Source(-1, source.place(), source.cell()));
            return IntStream.range(0, count)
                    .mapToObj(stage -> item.withLabels(ids.get(stage), item.name() + ", stage " + (stage + 1))
                            .withStages(1)
                            .withInitial(stage == 0 ? item.initial() : Formula.ZERO))
                    .toList();
        });
        return split;
    }

    private List<Source> splitFlows(List<Source> sources) {
        List<Source> split = new ArrayList<>();
        List<Boolean> ending = stated.flows().stream().map(this::endsTheStay).toList();
        draft.replaceItems(draft.flows, (index, flow) -> {
            Source source = sources.get(index);
            List<Flow> flows = split(flow, source, ending.get(source.item()));
            split.addAll(Collections.nCopies(flows.size(), source));
            return flows;
        });
        return split;
    }

    private List<Flow> split(Flow flow, Source source, boolean ending) {
        String to = flow.to() != null && counts.containsKey(flow.to()) ? id(flow.to(), 0) : flow.to();
        String from = flow.from();
        int count = counts.getOrDefault(from, 1);
        if (from == null || count == 1) {
            return List.of(flow.withEnds(from, to));
        }
        Expression rate = Algebra.factor(Expression.of(flow.rate()));
        Expression all = Expression.symbol(from);
        if (!rate.isZero() && !rate.factors().contains(all)) {
            Flow written = stated.flows().get(source.item());
            throw new ProjectException(
                    source.place().key("rate"),
                    written.from() + " has stages, so write " + written.rate() + " as " + written.from()
                            + " times a rate per head.");
        }
        Expression perHead = rate.over(all).times(ending ? count : 1);
        List<Flow> flows = new ArrayList<>();
        for (int stage = 0; stage < count; stage++) {
            boolean leaves = !ending || stage == count - 1;
            flows.add(new Flow(
                    id(from, stage),
                    leaves ? to : id(from, stage + 1),
                    perHead.times(Expression.symbol(id(from, stage))).toFormula(),
                    leaves && flow.infection()));
        }
        if (ending) {
            Expression last = Expression.symbol(id(from, count - 1)).times(count);
            Expression.of(flow.rate())
                    .summands()
                    .forEach(term -> exits.computeIfAbsent(all, unused -> new ArrayList<>())
                            .add(new Exit(term, last)));
        }
        return flows;
    }

    /** The stay ends by the ways out that come first: the disease's own before a control's, and those to a compartment before deaths. */
    private boolean endsTheStay(Flow flow) {
        return stated.flows().stream()
                .filter(other -> Objects.equals(other.from(), flow.from()))
                .allMatch(other -> rank(other) >= rank(flow));
    }

    private int rank(Flow flow) {
        MemberNames names = new MemberNames(stated);
        Set<String> used =
                Scope.namesIn(stated, flow.rate()).stream().map(names::whole).collect(Collectors.toSet());
        boolean steered = stated.controls().stream().anyMatch(control -> used.contains(control.id()));
        // A recovery that a control only speeds up, as (γ + u)I, is still the disease's own.
        boolean natural = !steered
                || !Expression.of(flow.rate())
                        .substitute(id -> stated.controls().stream()
                                        .anyMatch(control -> control.id().equals(names.whole(id)))
                                ? Expression.ZERO
                                : Expression.symbol(id))
                        .isZero();
        return flow.infection() ? 4 : (natural ? 0 : 2) + (flow.to() == null ? 1 : 0);
    }

    /** An outcome that counts a flow goes on counting the people who take it. */
    private Formula counting(Formula formula) {
        Expression before = Expression.of(formula);
        Expression after = Expression.sum(before.summands().stream().map(this::counting));
        return after.equals(before) ? formula : after.toFormula();
    }

    /** A term counts a flow if it is that flow's rate, or a multiple such as a share of it. */
    private Expression counting(Expression term) {
        for (Expression factor : term.factors()) {
            for (Exit exit : exits.getOrDefault(factor, List.of())) {
                if (term.factors().containsAll(exit.term().factors())
                        && (exit.term().factors().size() > 1
                                || term.coefficient() == exit.term().coefficient())) {
                    return term.over(factor).times(exit.last());
                }
            }
        }
        return term;
    }

    /** People whom an event adds enter the first stage, and those whom it removes come from all alike. */
    private Event event(Event event) {
        Map<String, Formula> set = new LinkedHashMap<>();
        event.set().forEach((id, formula) -> {
            int count = counts.getOrDefault(id, 1);
            for (int stage = 0; stage < count; stage++) {
                String own = id(id, stage);
                String wanted = "(" + formula + ")";
                set.put(
                        count == 1 ? id : own,
                        count == 1
                                ? formula
                                : Formula.parse("if(" + wanted + " < " + id + ", " + own + "*" + wanted + "/" + id
                                        + ", " + own + (stage == 0 ? " + " + wanted + " - " + id : "") + ")"));
            }
        });
        return event.withSet(set);
    }
}
