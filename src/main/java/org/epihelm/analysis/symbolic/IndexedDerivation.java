package org.epihelm.analysis.symbolic;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.analysis.Derivation;
import org.epihelm.analysis.NecessaryConditions;
import org.epihelm.analysis.symbolic.IndexedTerms.Index;
import org.epihelm.analysis.symbolic.IndexedTerms.Leaf;
import org.epihelm.analysis.symbolic.IndexedTerms.Sum;
import org.epihelm.formula.Algebra;
import org.epihelm.formula.Expression;
import org.epihelm.formula.Formula;
import org.epihelm.model.Control;
import org.epihelm.model.Flow;
import org.epihelm.model.Limit;
import org.epihelm.model.Project;
import org.epihelm.model.groups.MemberNames;
import org.epihelm.model.groups.Stages;
import org.jspecify.annotations.Nullable;

/** The necessary conditions of a project with groups: one equation for each compartment, with an index for each group. */
@Internal
public final class IndexedDerivation implements NecessaryConditions {
    /** The symbol that is 1 where its two indices agree, and 0 elsewhere. */
    public static final String DELTA = "delta";

    private final Project project;
    private final IndexedTerms terms;
    private final MemberNames names;

    /** Chooses the letters and the discount, as for a model without groups. */
    private final Derivation plain;

    /** A part of the Hamiltonian: a weight times a formula, summed over some indices. */
    private record Part(Expression weight, Expression formula, List<Index> over) {}

    private IndexedDerivation(Project project, Derivation plain) {
        this.project = project;
        this.plain = plain;
        terms = new IndexedTerms(project);
        names = new MemberNames(project);
    }

    /** Takes a valid project as it is stated. Returns nothing if it is too large to write out. */
    public static Optional<IndexedDerivation> of(Project stated) {
        Project project = Stages.writtenOut(stated);
        return Derivation.of(project).map(plain -> new IndexedDerivation(project, plain));
    }

    /** Returns the index of the group at a position. */
    public String letter(int group) {
        return terms.letter(group);
    }

    @Override
    public Project project() {
        return project;
    }

    @Override
    public String symbol(String id) {
        return terms.key(id, indices(id));
    }

    @Override
    public Expression written(Formula formula) {
        Expression indexed = terms.of(formula);
        return terms.printed(indexed, terms.indicesIn(indexed));
    }

    @Override
    public Map<String, Expression> definitions() {
        Map<String, Expression> all = new LinkedHashMap<>();
        project.definitions()
                .forEach(item ->
                        all.put(symbol(item.id()), terms.printed(terms.of(item.formula()), indices(item.id()))));
        return all;
    }

    @Override
    public Expression change(String compartment) {
        return terms.printed(changeOf(compartment), indices(compartment));
    }

    @Override
    public Expression runningCost() {
        return total(costs());
    }

    @Override
    public Expression finalCost() {
        return total(Stream.of(cost(project.objective().atEnd(), List.of())));
    }

    @Override
    public Expression hamiltonian() {
        return total(Stream.concat(
                charges(),
                project.compartments().stream()
                        .map(item -> new Part(worth(item.id()), changeOf(item.id()), indices(item.id())))));
    }

    @Override
    public String costate(String compartment) {
        return terms.key(plain.costate(compartment), indices(compartment));
    }

    @Override
    public Expression costateChange(String compartment) {
        return terms.printed(slopeOfHamiltonian(compartment).times(-1), indices(compartment));
    }

    @Override
    public Expression finalCostate(String compartment) {
        return terms.printed(
                slope(
                        Stream.concat(Stream.of(cost(project.objective().atEnd(), List.of())), priced(true)),
                        compartment),
                indices(compartment));
    }

    @Override
    public String multiplier(Limit limit) {
        return terms.key(plain.multiplier(limit), terms.free(limit.by()));
    }

    @Override
    public String peakWeight() {
        return plain.peakWeight();
    }

    @Override
    public Derivation.ControlLaw law(Control control) {
        String own = symbol(control.id());
        Expression slope = slopeOfHamiltonian(control.id());
        Derivation.ControlLaw law = IndexedTerms.symbolsIn(slope).stream()
                        .anyMatch(symbol -> !symbol.equals(own) && dependsOn(symbol, control.id()))
                ? new Derivation.ControlLaw(control, Derivation.Law.IMPLICIT, slope)
                : Derivation.lawFrom(control, own, slope);
        return new Derivation.ControlLaw(control, law.law(), terms.printed(law.expression(), indices(control.id())));
    }

    private List<Index> indices(@Nullable String id) {
        return id == null
                ? List.of()
                : terms.free(names.find(id).orElseThrow().shape().by());
    }

    private List<Index> indices(Flow flow) {
        return Stream.concat(indices(flow.from()).stream(), indices(flow.to()).stream())
                .distinct()
                .toList();
    }

    private Expression changeOf(String compartment) {
        return Expression.sum(project.flows().stream()
                .filter(flow -> flow.touches(compartment))
                .map(flow -> terms.summed(terms.of(flow.rate()), without(indices(flow), indices(compartment)))
                        .times(compartment.equals(flow.to()) ? 1 : -1)));
    }

    private Expression worth(@Nullable String compartment) {
        return compartment == null ? Expression.ZERO : Expression.symbol(costate(compartment));
    }

    private Part cost(Formula formula, List<String> by) {
        return new Part(plain.discounted(Expression.ONE), terms.of(formula), terms.free(by));
    }

    private Stream<Part> costs() {
        return Stream.concat(
                Stream.of(cost(project.objective().burden(), List.of())),
                project.controls().stream().map(control -> cost(control.cost(), control.by())));
    }

    private Stream<Part> priced(boolean atEnd) {
        return project.limits().stream()
                .filter(limit -> (limit.kind() == Limit.Kind.FINAL) == atEnd)
                .map(limit -> new Part(
                        Expression.symbol(multiplier(limit)).times(limit.sign()),
                        terms.of(limit.formula()),
                        terms.free(limit.by())));
    }

    private Stream<Part> charges() {
        return Stream.of(
                        costs(),
                        priced(false),
                        Stream.of(new Part(
                                Expression.symbol(peakWeight()),
                                terms.of(project.objective().peak()),
                                List.of())))
                .flatMap(parts -> parts);
    }

    private Expression total(Stream<Part> parts) {
        return terms.printed(
                Expression.sum(parts.map(part -> terms.summed(part.weight().times(part.formula()), part.over()))),
                List.of());
    }

    private Expression slopeOfHamiltonian(String by) {
        return slope(
                Stream.concat(
                        charges(),
                        project.flows().stream()
                                .map(flow -> new Part(
                                        worth(flow.to()).minus(worth(flow.from())),
                                        terms.of(flow.rate()),
                                        indices(flow)))),
                by);
    }

    private Expression slope(Stream<Part> parts, String by) {
        return Expression.sum(parts.map(part -> {
            Map<Index, Index> bound = new LinkedHashMap<>();
            part.over().forEach(index -> bound.put(index, terms.fresh(index)));
            return slope(
                    terms.renamed(part.weight(), bound),
                    terms.renamed(part.formula(), bound),
                    List.copyOf(bound.values()),
                    by);
        }));
    }

    /** Differentiates in reverse mode: the weight gathers the outer derivatives, on the way down to each use of {@code by}. */
    private Expression slope(Expression weight, Expression formula, List<Index> over, String by) {
        return Expression.sum(IndexedTerms.symbolsIn(formula).stream()
                .filter(symbol -> dependsOn(symbol, by))
                .map(symbol -> {
                    Expression outer = Algebra.factor(Algebra.derivative(
                                    formula, other -> other.equals(symbol) ? Expression.ONE : Expression.ZERO))
                            .times(weight);
                    Sum sum = terms.sum(symbol).orElse(null);
                    if (sum != null) {
                        Index inner = terms.fresh(sum.index());
                        return slope(
                                outer,
                                terms.renamed(sum.body(), Map.of(sum.index(), inner)),
                                Stream.concat(over.stream(), Stream.of(inner)).toList(),
                                by);
                    }
                    Leaf leaf = terms.leaf(symbol).orElseThrow();
                    return leaf.id().equals(by)
                            ? picked(outer, over, leaf)
                            : slope(
                                    outer,
                                    terms.renamed(
                                            terms.of(project.definition(leaf.id())
                                                    .orElseThrow()
                                                    .formula()),
                                            pairs(indices(leaf.id()), leaf.indices())),
                                    over,
                                    by);
                }));
    }

    /** Of all the terms of the sums, only those are left whose indices are the ones that are differentiated by. */
    private Expression picked(Expression weight, List<Index> over, Leaf leaf) {
        Map<Index, Index> own = pairs(leaf.indices(), indices(leaf.id()));
        Expression left = weight;
        for (Index member : leaf.indices().stream().filter(Index::fixed).toList()) {
            left = left.times(terms.symbol(DELTA, List.of(requireNonNull(own.remove(member)), member)));
        }
        return terms.summed(terms.renamed(left, own), without(over, leaf.indices()));
    }

    private boolean dependsOn(String symbol, String id) {
        return terms.sum(symbol)
                .map(sum -> sum.body().uses(inner -> dependsOn(inner, id)))
                .orElseGet(() -> terms.leaf(symbol)
                        .map(Leaf::id)
                        .filter(own -> own.equals(id)
                                || project.definition(own)
                                        .filter(item -> terms.of(item.formula()).uses(inner -> dependsOn(inner, id)))
                                        .isPresent())
                        .isPresent());
    }

    private static Map<Index, Index> pairs(List<Index> from, List<Index> to) {
        Map<Index, Index> pairs = new HashMap<>();
        IntStream.range(0, from.size()).forEach(i -> pairs.put(from.get(i), to.get(i)));
        return pairs;
    }

    private static List<Index> without(List<Index> all, List<Index> gone) {
        return all.stream().filter(index -> !gone.contains(index)).toList();
    }
}
