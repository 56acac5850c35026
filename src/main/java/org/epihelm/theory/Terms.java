package org.epihelm.theory;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epihelm.exact.FunctionField;
import org.epihelm.exact.RationalFunction;
import org.epihelm.formula.Formula;
import org.epihelm.formula.Operator;
import org.epihelm.model.Compartment;
import org.epihelm.model.Control;
import org.epihelm.model.Definition;
import org.epihelm.model.Project;

/** Turns a project's formulas into sums of exact terms, with the definitions written out. */
final class Terms {
    /** A product of sums is multiplied out up to so many terms. */
    private static final int MOST_TERMS = 64;
    /** @param differences the subtractions within it that involve no compartment, such as 1 − p, from the inside out */
    record Sum(List<RationalFunction> terms, List<RationalFunction> differences) {
        RationalFunction total() {
            return terms.get(0).field().sum(terms.stream());
        }
    }

    private final Project project;
    private final FunctionField field;
    private final List<String> compartments;
    private final Map<String, Sum> meanings = new HashMap<>();
    private final boolean withControls;

    /** Without controls, they are at their baselines and the time is 0. The parameters in {@code zeros} are left out. */
    Terms(Project project, FunctionField field, boolean withControls, Collection<String> zeros) {
        this.project = project;
        this.field = field;
        this.withControls = withControls;
        compartments = project.compartments().stream().map(Compartment::id).toList();
        zeros.forEach(id -> meanings.put(id, single(field.of(0))));
    }

    Sum of(Formula formula) {
        return formula.fold(number -> single(field.of(number)), name -> meaning(name.id()), this::apply);
    }

    /** Returns the value of a formula at the start of the run. */
    RationalFunction atStart(Formula formula) {
        RationalFunction value = of(formula).total();
        return value.substitute(project.compartments().stream()
                .filter(one -> value.uses(one.id()))
                .collect(Collectors.toMap(Compartment::id, one -> atStart(one.initial()))));
    }

    private Sum meaning(String id) {
        Sum known = meanings.get(id);
        if (known == null) {
            known = project.definition(id)
                    .map(Definition::formula)
                    .or(() -> project.controls().stream()
                            .filter(control -> control.id().equals(id) && !(withControls && control.enabled()))
                            .map(Control::baseline)
                            .findFirst())
                    .map(this::of)
                    .orElseGet(() -> single(
                            id.equals("t") && !withControls && !project.hasValue(id)
                                    ? field.of(0)
                                    : field.variable(id)));
            meanings.put(id, known);
        }
        return known;
    }

    private Sum apply(Operator operator, List<Sum> operands) {
        Sum a = operands.get(0);
        Sum b = operands.get(operands.size() - 1);
        List<RationalFunction> terms = (switch (operator) {
                    case ADD -> Stream.concat(a.terms().stream(), b.terms().stream());
                    case SUBTRACT ->
                        Stream.concat(a.terms().stream(), b.terms().stream().map(RationalFunction::negated));
                    case NEGATE -> a.terms().stream().map(RationalFunction::negated);
                    case MULTIPLY ->
                        a.terms().size() * b.terms().size() > MOST_TERMS
                                ? Stream.of(a.total().times(b.total()))
                                : a.terms().stream()
                                        .flatMap(one -> b.terms().stream().map(one::times));
                    case DIVIDE -> a.terms().stream().map(one -> one.over(b.total()));
                    default ->
                        Stream.of(field.apply(
                                operator, operands.stream().map(Sum::total).toList()));
                })
                .toList();
        boolean constant = terms.stream().noneMatch(term -> term.uses(compartments));
        List<RationalFunction> merged = constant ? List.of(field.sum(terms.stream())) : terms;
        return new Sum(
                merged,
                Stream.concat(
                                operands.stream().flatMap(operand -> operand.differences().stream()),
                                constant && operator == Operator.SUBTRACT ? merged.stream() : Stream.empty())
                        .distinct()
                        .toList());
    }

    private static Sum single(RationalFunction term) {
        return new Sum(List.of(term), List.of());
    }
}
