package org.epihelm.analysis;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.formula.Algebra;
import org.epihelm.formula.Expression;
import org.epihelm.formula.Formula;
import org.epihelm.formula.Names;
import org.epihelm.formula.Notation;
import org.epihelm.model.Compartment;
import org.epihelm.model.Control;
import org.epihelm.model.Definition;
import org.epihelm.model.Flow;
import org.epihelm.model.Limit;
import org.epihelm.model.Parameter;
import org.epihelm.model.Project;
import org.epihelm.model.Scope;
import org.jspecify.annotations.Nullable;

/** The necessary conditions of Pontryagin's principle for a project, written out as by hand. */
public final class Derivation implements NecessaryConditions {
    /** How a control follows from ∂H/∂u. */
    public enum Law {
        /** H is quadratic in it. The expression is where ∂H/∂u is zero, which is then clipped to the bounds. */
        EXPLICIT,
        /** H is linear in it. The expression is ∂H/∂u, whose sign picks the bound. */
        SWITCHING,
        /** The expression is ∂H/∂u, which is zero wherever the control is between its bounds. */
        IMPLICIT
    }

    public record ControlLaw(Control control, Law law, Expression expression) {}

    private static final int MOST_FLOWS = 1_000;
    private static final int MOST_DEFINITIONS = 200;

    private final Project project;
    private final Map<String, Expression> definitions = new LinkedHashMap<>();
    private final Map<String, Expression> slopes = new HashMap<>();
    private final Map<String, Set<String>> dependences = new HashMap<>();
    private final Set<String> compartments;
    private final List<Expression> rates;
    private final String costateLetter;
    private final String multiplierLetter;

    private Derivation(Project project) {
        this.project = project;
        for (Definition definition : project.definitions()) {
            definitions.put(definition.id(), Expression.of(definition.formula()));
            dependences.put(definition.id(), Scope.namesIn(project, definition.formula()));
        }
        compartments = project.compartments().stream().map(Compartment::id).collect(Collectors.toSet());
        rates = project.flows().stream().map(flow -> Expression.of(flow.rate())).toList();
        costateLetter = freeLetter("lambda", "psi", "p", "xi", "q", "z", "chi", "Psi");
        multiplierLetter = freeLetter("eta", "zeta", "m", "nu", "omega", "Xi");
    }

    /** Returns nothing for a model too large to write out. An instance serves one thread. */
    public static Optional<Derivation> of(Project project) {
        return project.flows().size() > MOST_FLOWS || project.definitions().size() > MOST_DEFINITIONS
                ? Optional.empty()
                : Optional.of(new Derivation(project));
    }

    @Override
    public Project project() {
        return project;
    }

    @Override
    public Map<String, Expression> definitions() {
        return Collections.unmodifiableMap(definitions);
    }

    /** Returns the id of a compartment's costate. */
    @Override
    public String costate(String compartment) {
        return costateLetter + "_" + compartment;
    }

    /** Returns the id of a limit's multiplier. */
    @Override
    public String multiplier(Limit limit) {
        return multiplierLetter + "_" + limit.id();
    }

    /** Returns the id of the weight that spreads the peak cost over the moments when the peak is reached. */
    @Override
    public String peakWeight() {
        return multiplierLetter + "_"
                + Names.fresh("peak", project.limits().stream().map(Limit::id).toList());
    }

    /** Returns the rate of change of a compartment. */
    @Override
    public Expression change(String compartment) {
        Expression sum = Expression.sum(flows().map(flow -> rates.get(flow).times(direction(flow, compartment))));
        return Algebra.collect(sum, id -> compartments.stream().anyMatch(state -> dependsOn(id, state)));
    }

    @Override
    public Expression runningCost() {
        return discounted(Expression.sum(Stream.concat(
                        Stream.of(project.objective().burden()),
                        project.controls().stream().map(Control::cost))
                .map(Expression::of)));
    }

    @Override
    public Expression finalCost() {
        return discounted(Expression.of(project.objective().atEnd()));
    }

    /** Weighs a cost by the discount, which counts from today. */
    public Expression discounted(Expression cost) {
        String elapsed =
                project.time().now() > 0 ? "(t - " + Formula.of(project.time().now()) + ")" : "t";
        String years = project.time().years() == 1
                ? elapsed
                : elapsed + "/"
                        + Formula.of(BigDecimal.valueOf(1 / project.time().years())
                                .round(new MathContext(12))
                                .doubleValue());
        return project.objective().isDiscounted()
                ? cost.times(Expression.of(
                        Formula.parse("(1 + (" + project.objective().discount() + "))^(-" + years + ")")))
                : cost;
    }

    @Override
    public Expression hamiltonian() {
        return charged()
                .plus(Expression.sum(project.compartments().stream()
                        .map(compartment ->
                                Expression.symbol(costate(compartment.id())).times(change(compartment.id())))));
    }

    /** Returns −∂H/∂x, flow by flow: each moves people from one costate's worth to another's. */
    @Override
    public Expression costateChange(String compartment) {
        return Algebra.collect(slopeOfHamiltonian(compartment).times(-1), id -> id.startsWith(costateLetter + "_"));
    }

    /** Returns the costate at the end of the horizon. */
    @Override
    public Expression finalCostate(String compartment) {
        return slope(finalCost().plus(priced(limit -> limit.kind() == Limit.Kind.FINAL)), compartment);
    }

    @Override
    public ControlLaw law(Control control) {
        String id = control.id();
        Expression slope = inline(slopeOfHamiltonian(id), name -> dependsOn(name, id));
        return lawFrom(control, id, slope);
    }

    /** Solves ∂H/∂u = 0 where it can. The control is in {@code slope} as the symbol {@code id}, and in no definition there. */
    public static ControlLaw lawFrom(Control control, String id, Expression slope) {
        if (!slope.uses(id::equals)) {
            return new ControlLaw(control, Law.SWITCHING, slope);
        }
        Expression bend =
                Algebra.factor(Algebra.derivative(slope, name -> name.equals(id) ? Expression.ONE : Expression.ZERO));
        if (bend.isZero() || bend.uses(id::equals)) {
            return new ControlLaw(control, Law.IMPLICIT, slope);
        }
        Expression atZero = slope.substitute(name -> name.equals(id) ? Expression.ZERO : Expression.symbol(name));
        return new ControlLaw(
                control,
                Law.EXPLICIT,
                Algebra.withoutLeadingMinus(Algebra.factor(atZero.times(-1)).over(bend)));
    }

    public Expression rate(int flow) {
        return rates.get(flow);
    }

    /** Returns 1 if the flow fills the compartment, −1 if it drains it, and otherwise 0. */
    public int direction(int flow, String compartment) {
        Flow ends = project.flows().get(flow);
        return (compartment.equals(ends.to()) ? 1 : 0) - (compartment.equals(ends.from()) ? 1 : 0);
    }

    public Stream<Integer> flows() {
        return IntStream.range(0, rates.size()).boxed();
    }

    /** Differentiates through the definitions, which keep their names. */
    public Expression slope(Expression expression, String by) {
        return Algebra.derivative(expression, id -> {
            Expression definition = definitions.get(id);
            if (definition == null || !dependsOn(id, by)) {
                return id.equals(by) ? Expression.ONE : Expression.ZERO;
            }
            String key = id + " " + by;
            if (!slopes.containsKey(key)) {
                slopes.put(key, slope(definition, by));
            }
            return requireNonNull(slopes.get(key));
        });
    }

    /** Writes out the definitions whose ids pass {@code test}. */
    public Expression inline(Expression expression, Predicate<String> test) {
        return expression.substitute(id -> {
            Expression definition = definitions.get(id);
            return definition != null && test.test(id) ? inline(definition, test) : Expression.symbol(id);
        });
    }

    private Expression slopeOfHamiltonian(String by) {
        Expression ofFlows =
                Expression.sum(flows().filter(flow -> rates.get(flow).uses(id -> dependsOn(id, by)))
                        .map(flow -> {
                            Flow ends = project.flows().get(flow);
                            return Algebra.factor(slope(rates.get(flow), by))
                                    .times(worth(ends.from()).minus(worth(ends.to())))
                                    .times(-1);
                        }));
        return slope(charged(), by).plus(ofFlows);
    }

    private Expression worth(@Nullable String compartment) {
        return compartment == null ? Expression.ZERO : Expression.symbol(costate(compartment));
    }

    private Expression charged() {
        Expression peak = Expression.symbol(peakWeight())
                .times(Expression.of(project.objective().peak()));
        return runningCost()
                .plus(priced(limit -> limit.kind() != Limit.Kind.FINAL))
                .plus(peak);
    }

    private Expression priced(Predicate<Limit> which) {
        return Expression.sum(project.limits().stream()
                .filter(which)
                .map(limit -> Expression.symbol(multiplier(limit))
                        .times(Expression.of(limit.formula()))
                        .times(limit.sign())));
    }

    private boolean dependsOn(String id, String other) {
        return id.equals(other) || dependences.getOrDefault(id, Set.of()).contains(other);
    }

    /** Picks a letter that the model does not use, with or without a subscript. */
    private String freeLetter(String... letters) {
        Set<String> taken = Stream.of(
                        compartments.stream(),
                        definitions.keySet().stream(),
                        project.parameters().stream().map(Parameter::id),
                        project.controls().stream().map(Control::id))
                .flatMap(ids -> ids)
                .map(id -> Notation.symbol(id.split("_", 2)[0]))
                .collect(Collectors.toSet());
        return Arrays.stream(letters)
                .filter(letter -> !taken.contains(Notation.symbol(letter)))
                .findFirst()
                .orElse(letters[0] + letters[1]);
    }
}
