package org.epihelm.theory;

import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.exact.Printer;
import org.epihelm.exact.RationalFunction;
import org.epihelm.exact.Signs;
import org.epihelm.formula.Expression;
import org.epihelm.formula.Operator;
import org.epihelm.model.Control;
import org.epihelm.model.Limit;
import org.epihelm.model.Project;

/**
 * The conditions of Filippov and Cesari for an optimal control to exist, each checked for one problem.
 *
 * @param met whether each is shown
 * @param assumptions what the parameters must meet, with the controls at their highest
 * @param curvature the second derivative of the running cost by each control
 */
@Internal
public record Existence(
        Map<Condition, Boolean> met, List<Basis.Assumption> assumptions, Map<String, Expression> curvature) {
    /** That the controls lie in a closed, bounded, convex set goes without checking, since each has two bounds. */
    public enum Condition {
        CONTINUOUS,
        BOUNDED,
        AFFINE,
        CONVEX,
        LIMITS
    }

    public boolean holds() {
        return !met.containsValue(false);
    }

    /** The model has its controls as variables. */
    static Existence of(SymbolicModel model) {
        Project project = model.project;
        Signs signs = model.signs();
        List<String> controls = project.controls().stream()
                .filter(Control::enabled)
                .map(Control::id)
                .toList();
        NotShownException.unless(!controls.isEmpty(), "No control is on.");
        NotShownException.unless(project.events().isEmpty(), "Events make the states or the rates jump.");
        NotShownException.unless(
                !model.terms.of(project.objective().atEnd()).total().uses(controls),
                "The final cost depends on a control at one moment.");
        List<String> variables =
                Stream.concat(model.compartments.stream(), controls.stream()).toList();
        RationalFunction cost = model.field.sum(Stream.concat(
                        Stream.of(project.objective().burden()),
                        project.controls().stream().map(Control::cost))
                .map(formula -> model.terms.of(formula).total()));
        List<RationalFunction> limits = project.limits().stream()
                .map(limit -> model.terms.of(limit.formula()).total().times(model.field.of(limit.sign())))
                .toList();
        RationalFunction peak = model.terms.of(project.objective().peak()).total();
        List<RationalFunction> rates =
                model.flows.stream().map(SymbolicModel.Transfer::rate).toList();

        Map<Condition, Boolean> met = new EnumMap<>(Condition.class);
        met.put(
                Condition.CONTINUOUS,
                Stream.of(
                                rates,
                                limits,
                                List.of(
                                        cost,
                                        peak,
                                        model.terms
                                                .of(project.objective().atEnd())
                                                .total()))
                        .flatMap(List::stream)
                        .allMatch(formula -> isContinuous(formula, variables, model)));
        met.put(
                Condition.BOUNDED,
                Claim.attempt(model.field.budget(), Long.MAX_VALUE, () -> {
                            Positivity.require(model);
                            return growsLinearly(model);
                        })
                        .result()
                        .orElse(false));
        met.put(
                Condition.AFFINE,
                rates.stream()
                        .allMatch(rate -> controls.stream()
                                .noneMatch(id -> rate.derivative(id).uses(controls))));
        met.put(Condition.CONVEX, isConvex(cost, controls, signs) && isConvex(peak, controls, signs));
        if (!limits.isEmpty()) {
            met.put(
                    Condition.LIMITS,
                    IntStream.range(0, limits.size())
                            .allMatch(i -> project.limits().get(i).kind() == Limit.Kind.FINAL
                                    ? !limits.get(i).uses(controls)
                                    : isConvex(limits.get(i), controls, signs)));
        }
        Printer printer = new Printer(signs, Set.copyOf(variables));
        Map<String, Expression> curvature = new LinkedHashMap<>();
        controls.forEach(
                id -> curvature.put(id, printer.write(cost.derivative(id).derivative(id))));
        return new Existence(met, model.assumptions(), curvature);
    }

    /** A divisor that is a total, as in βSI/N, is allowed if the term vanishes with one of its parts, and so stays bounded. */
    private static boolean isContinuous(RationalFunction formula, List<String> variables, SymbolicModel model) {
        if (Positivity.jumps(formula, variables) || !model.signs().hasFinitePowers(formula)) {
            return false;
        }
        return formula.factorisation().powers().entrySet().stream()
                .filter(factor -> factor.getValue() < 0
                        && (factor.getKey().uses(variables) || factor.getKey().uses("t"))
                        && !model.signs().of(factor.getKey()).isStrict())
                .allMatch(factor -> factor.getValue() == -1
                        && model.compartments.stream()
                                .anyMatch(id ->
                                        model.signs().isPositive(factor.getKey().derivative(id))
                                                && model.signs().isNonNegative(factor.getKey())
                                                && formula.numerator()
                                                        .substitute(id, model.field.of(0))
                                                        .isZero()));
    }

    /** Says whether the sum of all compartments grows no faster than a linear function of them. */
    private static boolean growsLinearly(SymbolicModel model) {
        return model.terms(model.compartments).stream()
                .allMatch(gain -> model.signs().of(gain).isNonPositive()
                        || model.states.stream()
                                .noneMatch(id -> gain.derivative(id).uses(model.states)));
    }

    /** It must be a sum of convex functions of one control each. A kink is not examined. */
    private static boolean isConvex(RationalFunction formula, List<String> controls, Signs signs) {
        return Collections.disjoint(formula.callsOn(controls), Set.of(Operator.MIN, Operator.MAX, Operator.ABS))
                && !Positivity.jumps(formula, controls)
                && controls.stream()
                        .allMatch(one -> controls.stream().allMatch(other -> {
                            RationalFunction bend = formula.derivative(one).derivative(other);
                            return one.equals(other) ? signs.isNonNegative(bend) : bend.isZero();
                        }));
    }
}
