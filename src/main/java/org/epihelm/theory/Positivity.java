package org.epihelm.theory;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.epihelm.Internal;
import org.epihelm.exact.Printer;
import org.epihelm.exact.RationalFunction;
import org.epihelm.formula.Expression;
import org.epihelm.formula.Operator;
import org.epihelm.model.Flow;

/**
 * Whether solutions that start non-negative stay so. They do exactly if no compartment can fall while it is empty.
 *
 * @param whenEmpty the rate of change of each compartment where it is zero
 * @param leaks the flows that can make that negative, for some values within the assumptions
 */
@Internal
public record Positivity(Map<String, Expression> whenEmpty, List<Leak> leaks) {
    /** A flow that drains a compartment though it is empty. */
    public record Leak(String compartment, Flow flow) {}

    private static final Set<Operator> JUMPING = EnumSet.of(Operator.IF, Operator.FLOOR, Operator.MOD);

    public boolean holds() {
        return leaks.isEmpty();
    }

    /** {@code canBeNegative} looks for values at which a formula is. */
    static Positivity of(SymbolicModel model, Printer printer, Predicate<Expression> canBeNegative) {
        NotShownException.unless(
                model.flows.stream().noneMatch(flow -> jumps(flow.rate(), model.compartments)),
                "A rate jumps as the compartments change.");
        Map<String, Expression> whenEmpty = new LinkedHashMap<>();
        List<Leak> leaks = new ArrayList<>();
        String open = "";
        for (String id : model.compartments) {
            RationalFunction change = whenEmpty(model, id, model.change(id));
            whenEmpty.put(id, printer.write(change));
            if (!model.signs().isNonNegative(change)) {
                open = id;
                if (canBeNegative.test(printer.write(change))) {
                    model.flows.stream()
                            .filter(flow ->
                                    !model.signs().isNonNegative(whenEmpty(model, id, model.change(id, List.of(flow)))))
                            .forEach(flow -> leaks.add(new Leak(id, flow.flow())));
                }
            }
        }
        NotShownException.unless(
                open.isEmpty() || !leaks.isEmpty(),
                "The rate of change of $" + open + "$ has no known sign where $" + open + " = 0$.");
        return new Positivity(whenEmpty, leaks);
    }

    /** Throws unless it holds under all that is assumed by now. */
    static void require(SymbolicModel model) {
        NotShownException.unless(
                model.flows.stream().noneMatch(flow -> jumps(flow.rate(), model.compartments))
                        && model.compartments.stream()
                                .allMatch(id -> model.signs().isNonNegative(whenEmpty(model, id, model.change(id)))),
                "It needs solutions that stay non-negative.");
    }

    static boolean jumps(RationalFunction formula, Collection<String> variables) {
        return formula.callsOn(variables).stream()
                .anyMatch(operator -> JUMPING.contains(operator) || operator.compares());
    }

    private static RationalFunction whenEmpty(SymbolicModel model, String id, RationalFunction rate) {
        return model.signs().at(rate, model.zero(List.of(id)));
    }
}
