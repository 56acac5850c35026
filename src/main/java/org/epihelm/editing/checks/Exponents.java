package org.epihelm.editing.checks;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;

/**
 * Works out the power of one dimension, such as time, in each parameter. Every sum and every flow gives a linear equation
 * in those powers, and the equations are solved as they come.
 */
final class Exponents {
    private static final double SAME = 1e-3;

    /** A power, as a constant plus multiples of the unknown powers of parameters. */
    record Form(double constant, Map<String, Double> unknowns) {
        static Form of(double constant) {
            return new Form(constant, Map.of());
        }

        static Form unknown(String id) {
            return new Form(0, Map.of(id, 1.0));
        }

        Form plus(double factor, Form other) {
            Map<String, Double> sum = new TreeMap<>(unknowns);
            other.unknowns.forEach((id, multiple) -> sum.merge(id, factor * multiple, Double::sum));
            sum.values().removeIf(multiple -> Math.abs(multiple) < SAME);
            return new Form(constant + factor * other.constant, sum);
        }
    }

    private final Map<String, Form> solved = new HashMap<>();

    /** Requires two powers to be equal. Returns by how much the first exceeds the second if they cannot be, and else 0. */
    double equate(Form one, Form other) {
        Form difference = reduced(one.plus(-1, other));
        if (difference.unknowns().isEmpty()) {
            return Math.abs(difference.constant()) < SAME ? 0 : difference.constant();
        }
        Map.Entry<String, Double> pivot =
                difference.unknowns().entrySet().iterator().next();
        solved.put(pivot.getKey(), Form.unknown(pivot.getKey()).plus(-1 / pivot.getValue(), difference));
        return 0;
    }

    /** Returns a parameter's power, if the equations so far fix it. */
    OptionalDouble of(String id) {
        Form form = reduced(Form.unknown(id));
        return form.unknowns().isEmpty() ? OptionalDouble.of(form.constant()) : OptionalDouble.empty();
    }

    private Form reduced(Form form) {
        Form result = form;
        while (true) {
            Optional<Map.Entry<String, Double>> known = result.unknowns().entrySet().stream()
                    .filter(term -> solved.containsKey(term.getKey()))
                    .findFirst();
            if (known.isEmpty()) {
                return result;
            }
            String id = known.get().getKey();
            result = result.plus(
                    known.get().getValue(), requireNonNull(solved.get(id)).plus(-1, Form.unknown(id)));
        }
    }
}
