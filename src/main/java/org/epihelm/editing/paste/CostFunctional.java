package org.epihelm.editing.paste;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epihelm.formula.Algebra;
import org.epihelm.formula.Expression;
import org.epihelm.formula.Formula;
import org.epihelm.model.Control;
import org.epihelm.model.Draft;
import org.epihelm.model.Objective;

/**
 * The cost that a paper minimises. A misread one would give a wrong optimum that looks right, so whatever is in doubt is refused.
 *
 * @param until the upper limit of its integrals: a number, a name, or nothing
 */
record CostFunctional(Formula running, Formula atEnd, String until, int at) {
    static CostFunctional of(Statements.Cost cost, Interpreter interpreter, Macros source) {
        List<Syntax.Term> running = new ArrayList<>();
        List<Syntax.Term> atEnd = new ArrayList<>();
        Set<String> limits = new HashSet<>();
        Syntax whole = cost.formula();
        while (Syntax.only(whole).orElse(whole) instanceof Syntax.Brackets outer
                && outer.items().size() == 1) {
            whole = outer.items().get(0);
        }
        for (Syntax.Term term : whole instanceof Syntax.Sum sum ? sum.terms() : List.<Syntax.Term>of()) {
            List<Syntax.Factor> factors = new ArrayList<>(term.factors());
            Syntax.Factor last = factors.get(factors.size() - 1);
            if (last.base() instanceof Syntax.Integral integral
                    && integral.from().matches("|0|t_?0")
                    && !last.operator().equals("/")
                    && last.exponent() == null) {
                if (integral.to().equals("inf")) {
                    throw source.fault(last.at(), "The horizon must be finite. Write a number in place of ∞.");
                }
                limits.add(integral.to());
                factors.set(
                        factors.size() - 1,
                        new Syntax.Factor(
                                "*",
                                new Syntax.Brackets(
                                        List.of(Syntax.only(integral.integrand())
                                                .filter(one -> one instanceof Syntax.Brackets inner
                                                        && inner.items().size() == 1)
                                                .map(one -> ((Syntax.Brackets) one)
                                                        .items()
                                                        .get(0))
                                                .orElse(integral.integrand())),
                                        false),
                                null,
                                last.at()));
                running.add(new Syntax.Term(term.negative(), factors));
            } else {
                atEnd.add(term);
            }
        }
        if (limits.size() != 1) {
            throw source.fault(cost.at(), Refusals.INTEGRAL);
        }
        String until = limits.iterator().next();
        return new CostFunctional(
                interpreter.formula(new Syntax.Sum(running), new Interpreter.Context(cost.style()), cost.at()),
                atEnd.isEmpty()
                        ? Formula.ZERO
                        : interpreter.formula(
                                new Syntax.Sum(atEnd),
                                new Interpreter.Context(
                                        cost.style(), Map.of(), false, until.isEmpty() ? "T" : until, 0),
                                cost.at()),
                until,
                cost.at());
    }

    /** Gives each control the terms that depend on it alone among the controls. The other terms are the burden. */
    void share(Draft draft, Macros source) {
        Set<String> controls =
                draft.controls.stream().map(Control::id).collect(Collectors.toCollection(LinkedHashSet::new));
        Function<Expression, List<String>> used =
                term -> controls.stream().filter(id -> term.uses(id::equals)).toList();
        Map<String, List<Expression>> terms = Expression.of(running).summands().stream()
                .flatMap(term ->
                        used.apply(term).size() > 1 ? Algebra.expand(term).summands().stream() : Stream.of(term))
                .collect(Collectors.groupingBy(
                        term -> used.apply(term).size() == 1 ? used.apply(term).get(0) : ""));
        for (String id : controls) {
            if (draft.flows.stream().noneMatch(flow -> flow.rate().uses(id))
                    && draft.definitions.stream()
                            .noneMatch(item -> item.formula().uses(id))) {
                throw source.fault(
                        at, "The control " + id + " is in the cost, but in no equation. Spell it the same in both.");
            } else if (atEnd.uses(id)) {
                throw source.fault(
                        at, "The control " + id + " stands outside the integral. Put all its terms before the dt.");
            } else if (!running.uses(id) && running.uses(id + "2")) {
                throw source.fault(at, id + "2 may be a square that has lost its ^. Write " + id + "^2.");
            } else if (!running.uses(id)) {
                throw source.fault(
                        at,
                        "The cost does not contain the control " + id
                                + ". Add its term, or paste the equations without the cost.");
            }
        }
        Function<String, Formula> sum = owner ->
                Expression.sum(terms.getOrDefault(owner, List.of()).stream()).toFormula();
        draft.objective = new Objective(sum.apply(""), atEnd);
        draft.controls.replaceAll(control -> control.withCost(sum.apply(control.id())));
    }
}
