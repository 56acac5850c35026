package org.epihelm.editing.checks;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Locale;
import org.epihelm.formula.Formula;
import org.epihelm.model.Dynamics;

/** The probe at which the checks read a model, and the way that they write its numbers. */
final class ModelProbe {
    private static final MathContext DIGITS = new MathContext(3);

    private ModelProbe() {}

    /** Returns the initial state, with as many in each empty compartment as the emptiest other one has. */
    static double[] startWithNoneEmpty(Dynamics dynamics) {
        double[] state = dynamics.initialState();
        int count = dynamics.project().compartments().size();
        double some =
                Arrays.stream(state, 0, count).filter(value -> value > 0).min().orElse(1);
        for (int i = 0; i < count; i++) {
            state[i] = state[i] > 0 ? state[i] : some;
        }
        return state;
    }

    static double rounded(double value) {
        return BigDecimal.valueOf(value).round(DIGITS).doubleValue();
    }

    static String brief(double value) {
        double size = Math.abs(value);
        return (size >= 1_000 && size < 1e12
                        ? String.format(Locale.ROOT, "%,.0f", rounded(value))
                        : Formula.of(rounded(value)).text().replace('E', 'e'))
                .replace('-', '−');
    }
}
