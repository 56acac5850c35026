package org.epihelm.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.epihelm.Internal;
import org.epihelm.formula.SmoothedTerms;

/** Finds formulas that jump or bend sharply as a compartment or a control changes. Newton's method stumbles on them. */
@Internal
public final class Kinks {
    /** Halfway, the rounded formula is zero a little inside the true limit. */
    private static final double SHIFT_UNDER_ZERO = 0.5;

    private Kinks() {}

    /** Returns the first such rate, cost or limit. */
    public static Optional<Site> first(Dynamics dynamics) {
        List<Site> sites = Site.running(dynamics.project());
        return IntStream.range(0, sites.size())
                .filter(dynamics.equations::hasKink)
                .mapToObj(sites::get)
                .findFirst();
    }

    /** Counts each {@code min}, {@code max} and {@code abs} of a compartment or a control in the rates, costs and limits. */
    public static int count(Dynamics dynamics) {
        return dynamics.equations.kinks.size();
    }

    public static boolean areSmoothed(Dynamics dynamics) {
        return dynamics.equations.roundsKinks;
    }

    /** Returns, for each of those, the argument that is zero on the kink. */
    public static double[] arguments(Dynamics dynamics, double time, double[] state, double[] control) {
        return dynamics.evaluate(dynamics.kernel(Equations.Part.KINKS), time, state, control);
    }

    /**
     * Returns the model with each of those rounded off within its reach. A rounded max(0, x) is above zero, and could not
     * keep a ceiling of zero, so under such a bound it is moved towards its kink.
     */
    public static Dynamics smoothed(Dynamics dynamics, double[] reaches, double[] widths) {
        double[] shifts = IntStream.range(0, dynamics.project().limits().size())
                .mapToDouble(l -> dynamics.settings().ceiling(l) == 0
                                && dynamics.project().limits().get(l).kind() != Limit.Kind.TOTAL
                        ? SHIFT_UNDER_ZERO
                        : 0)
                .toArray();
        return new Dynamics(
                dynamics,
                dynamics.equations.smoothed(dynamics.project()),
                DoubleStream.concat(
                                Arrays.stream(dynamics.parameters),
                                Arrays.stream(SmoothedTerms.parameters(reaches, widths, shifts)))
                        .toArray());
    }
}
