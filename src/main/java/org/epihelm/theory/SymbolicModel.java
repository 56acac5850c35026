package org.epihelm.theory;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epihelm.exact.Budget;
import org.epihelm.exact.FunctionField;
import org.epihelm.exact.Matrix;
import org.epihelm.exact.Printer;
import org.epihelm.exact.RationalFunction;
import org.epihelm.exact.Sign;
import org.epihelm.exact.Signs;
import org.epihelm.formula.Formula;
import org.epihelm.model.Compartment;
import org.epihelm.model.Control;
import org.epihelm.model.Flow;
import org.epihelm.model.Parameter;
import org.epihelm.model.Project;
import org.epihelm.model.Scope;

/** A project's equations as exact formulas, with what is assumed of their signs. An instance serves one thread. */
final class SymbolicModel {
    /** Room in the field for calls, abbreviations and unknowns. */
    private static final int SPARE_VARIABLES = 64;

    /** A flow that is not always zero. */
    record Transfer(Flow flow, List<RationalFunction> terms, RationalFunction rate) {
        int direction(String id) {
            return (id.equals(flow.to()) ? 1 : 0) - (id.equals(flow.from()) ? 1 : 0);
        }

        Transfer map(UnaryOperator<RationalFunction> change) {
            List<RationalFunction> changed = terms.stream().map(change).toList();
            return new Transfer(flow, changed, rate.field().sum(changed.stream()));
        }
    }

    final Project project;
    final FunctionField field;
    final Symbols symbols;
    final Terms terms;
    final List<String> compartments;
    /** The compartments that some rate depends on. The others only count. */
    final List<String> states;

    final List<Transfer> flows = new ArrayList<>();
    final List<Basis.Constant> constants = new ArrayList<>();
    private final Map<RationalFunction, Basis.Assumption> assumptions = new LinkedHashMap<>();
    private final Map<List<String>, RationalFunction> totals = new HashMap<>();
    private final Map<String, RationalFunction> changes = new HashMap<>();
    private Signs signs;

    /** With controls, these are variables between their bounds. The parameters in {@code zeros} are left out. */
    SymbolicModel(Project project, Budget budget, boolean withControls, List<String> zeros) {
        this.project = project;
        symbols = new Symbols(Scope.known(project));
        compartments = project.compartments().stream().map(Compartment::id).toList();
        List<Parameter> parameters = parameters(project, withControls);
        field = new FunctionField(
                parameters.size() + project.controls().size() + compartments.size() + SPARE_VARIABLES, budget);
        signs = new Signs(field).with(List.of("pi"), Sign.POSITIVE).with(List.of("t"), Sign.NON_NEGATIVE);
        parameters.forEach(one ->
                signs = signs.with(List.of(one.id()), one.value() == 0 ? Sign.NON_NEGATIVE : Sign.of(one.value())));
        terms = new Terms(project, field, withControls, zeros);
        Map<String, RationalFunction> highest = withControls ? boundControls() : Map.of();
        signs = signs.with(compartments, Sign.NON_NEGATIVE);
        for (Flow flow : project.flows()) {
            Terms.Sum rate = terms.of(flow.rate());
            if (!rate.total().isZero()) {
                flows.add(new Transfer(
                        flow,
                        rate.terms().stream().filter(term -> !term.isZero()).toList(),
                        rate.total()));
                makeNonNegative(
                        rate.total(),
                        rate.differences().stream()
                                .map(difference -> difference.substitute(highest))
                                .toList());
            }
        }
        states = compartments.stream()
                .filter(id -> flows.stream().anyMatch(flow -> flow.rate().uses(id)))
                .toList();
    }

    /** Lists the parameters that the derivation can meet. */
    static List<Parameter> parameters(Project project, boolean withCosts) {
        Set<String> used = Stream.of(
                        project.flows().stream().map(Flow::rate),
                        project.compartments().stream().map(Compartment::initial),
                        project.controls().stream()
                                .flatMap(control -> withCosts
                                        ? Stream.of(control.baseline(), control.min(), control.max(), control.cost())
                                        : Stream.of(control.baseline())),
                        withCosts
                                ? Stream.of(
                                        project.objective().burden(),
                                        project.objective().atEnd(),
                                        project.objective().peak())
                                : Stream.<Formula>empty())
                .flatMap(formulas -> formulas)
                .flatMap(formula -> Scope.namesIn(project, formula).stream())
                .collect(Collectors.toSet());
        return project.parameters().stream()
                .filter(parameter -> used.contains(parameter.id()))
                .toList();
    }

    List<Basis.Assumption> assumptions() {
        return List.copyOf(assumptions.values());
    }

    boolean isRestricted(String parameter) {
        return assumptions.keySet().stream().anyMatch(formula -> formula.uses(parameter));
    }

    /** Returns the signs where no compartment is negative. */
    Signs signs() {
        return signs;
    }

    RationalFunction change(String id) {
        return changes.computeIfAbsent(id, unused -> change(id, flows));
    }

    RationalFunction change(String id, List<Transfer> among) {
        return field.sum(among.stream()
                .filter(flow -> flow.direction(id) != 0)
                .map(flow -> flow.rate().times(field.of(flow.direction(id)))));
    }

    /** Returns the rate of change of a sum of compartments. */
    RationalFunction change(Collection<String> members) {
        return field.sum(terms(members).stream());
    }

    /** Lists the terms of the rate of change of a sum of compartments, each with its sign. */
    List<RationalFunction> terms(Collection<String> members) {
        return flows.stream()
                .flatMap(flow -> flow.terms().stream()
                        .map(term -> term.times(field.of(
                                members.stream().mapToInt(flow::direction).sum()))))
                .filter(term -> !term.isZero())
                .toList();
    }

    RationalFunction sum(Collection<String> members) {
        return field.sum(members.stream().map(field::variable));
    }

    Map<String, RationalFunction> zero(Collection<String> ids) {
        return ids.stream().collect(Collectors.toMap(id -> id, id -> field.of(0)));
    }

    Matrix jacobian(List<Transfer> among) {
        List<RationalFunction> rates =
                states.stream().map(id -> change(id, among)).toList();
        return Matrix.of(states.size(), states.size(), (i, j) -> rates.get(i).derivative(states.get(j)));
    }

    /** Groups compartments by the flows between them. */
    static List<List<String>> populations(List<String> ids, List<Transfer> among) {
        Map<String, Set<String>> groups = new HashMap<>();
        ids.forEach(id -> groups.put(id, new HashSet<>(Set.of(id))));
        for (Transfer transfer : among) {
            Set<String> from = groups.get(transfer.flow().from());
            Set<String> to = groups.get(transfer.flow().to());
            if (from != null && to != null) {
                from.addAll(to);
                from.forEach(id -> groups.put(id, from));
            }
        }
        return ids.stream()
                .map(id -> ids.stream()
                        .filter(requireNonNull(groups.get(id))::contains)
                        .toList())
                .distinct()
                .toList();
    }

    /** Lists the populations of states whose total never changes. */
    List<List<String>> conserved() {
        return populations(states, flows).stream()
                .filter(members -> change(members).isZero())
                .toList();
    }

    /** Returns the starting total of the population that holds a compartment: in terms of the parameters, or else as a constant. */
    RationalFunction total(String member) {
        List<String> members = populations(compartments, flows).stream()
                .filter(group -> group.contains(member))
                .findFirst()
                .orElseThrow();
        return totals.computeIfAbsent(members, unused -> {
            Optional<Basis.Constant> named = constants.stream()
                    .filter(one -> one.atStart() && one.members().equals(members))
                    .findFirst();
            RationalFunction stated = named.isPresent()
                    ? field.variable(named.get().id())
                    : field.sum(members.stream().map(id -> terms.atStart(Formula.parse(id))));
            return !stated.isConstant() && signs.isPositive(stated)
                    ? stated
                    : constant(new Basis.Constant(symbols.fresh("N_0", "N_" + members.get(0) + "_0"), members, true));
        });
    }

    RationalFunction constant(Basis.Constant constant) {
        constants.add(constant);
        signs = signs.with(List.of(constant.id()), Sign.POSITIVE);
        return field.variable(constant.id());
    }

    /** Assumes that a formula of the parameters is positive, unless that is known. Says whether it now is. */
    boolean assume(RationalFunction formula, boolean strict) {
        Sign sign = signs.of(formula);
        if (sign != Sign.UNKNOWN) {
            return sign.isNonNegative();
        }
        Optional<Signs> narrower = signs.assuming(formula, strict);
        narrower.ifPresent(found -> {
            RationalFunction open = signs.openPart(formula);
            signs = found;
            assumptions.put(formula, new Basis.Assumption(new Printer(signs, Set.of()).write(open), strict));
        });
        return narrower.isPresent();
    }

    /** Assumes that shares such as 1 − p are positive, but only if that gives a rate its sign. */
    private void makeNonNegative(RationalFunction rate, List<RationalFunction> differences) {
        Signs before = signs;
        Set<RationalFunction> assumed = Set.copyOf(assumptions.keySet());
        for (RationalFunction difference : differences) {
            if (!signs.isNonNegative(rate)) {
                assume(difference, !isZeroNow(difference));
            }
        }
        if (!signs.isNonNegative(rate)) {
            signs = before;
            assumptions.keySet().retainAll(assumed);
        }
    }

    private boolean isZeroNow(RationalFunction formula) {
        return formula.substitute(project.parameters().stream()
                        .filter(one -> formula.uses(one.id()))
                        .collect(Collectors.toMap(Parameter::id, one -> field.of(one.value()))))
                .isZero();
    }

    private Map<String, RationalFunction> boundControls() {
        Map<String, RationalFunction> highest = new HashMap<>();
        for (Control control : project.controls()) {
            if (control.enabled()) {
                RationalFunction max = terms.of(control.max()).total();
                highest.put(control.id(), max);
                signs = signs.with(
                        List.of(control.id()),
                        signs.isNonNegative(terms.of(control.min()).total()) ? Sign.NON_NEGATIVE : Sign.UNKNOWN);
                signs = signs.assuming(max.minus(field.variable(control.id())), false)
                        .orElse(signs);
            }
        }
        return highest;
    }
}
