package org.epihelm.model;

import java.util.TreeSet;
import java.util.function.DoubleFunction;

/** Collects the times at which a model changes abruptly. */
public final class Breakpoints {
    /** Times closer than this share of the horizon are one and the same. */
    public static final double RESOLUTION = 1e-11;

    /** A test of time that is true for less than the horizon over this number may be missed, unless it is linear. */
    private static final int SAMPLES = 2_000;

    private final double end;
    private final TreeSet<Double> times = new TreeSet<>();

    Breakpoints(double end) {
        this.end = end;
        times.add(0.0);
        times.add(end);
    }

    void add(double time) {
        double near = RESOLUTION * end;
        if (time > 0
                && time < end
                && times.subSet(time - near, true, time + near, true).isEmpty()) {
            times.add(time);
        }
    }

    /** Adds each time at which one of the functions changes sign. */
    void addSignChanges(DoubleFunction<double[]> functions) {
        double[] before = functions.apply(0);
        for (int sample = 1; sample <= SAMPLES; sample++) {
            double[] after = functions.apply(end * sample / SAMPLES);
            for (int i = 0; i < after.length; i++) {
                if (Math.signum(before[i]) != Math.signum(after[i]) && !Double.isNaN(before[i] + after[i])) {
                    add(bisect(functions, i, end * (sample - 1) / SAMPLES, end * sample / SAMPLES));
                }
            }
            before = after;
        }
    }

    /** Bisects down to neighbouring doubles, so that {@code t < 60} gives exactly 60. */
    private static double bisect(DoubleFunction<double[]> functions, int index, double from, double to) {
        double sign = Math.signum(functions.apply(from)[index]);
        if (sign == 0) {
            return from;
        }
        double low = from;
        double high = to;
        for (double middle = (low + high) / 2; middle > low && middle < high; middle = (low + high) / 2) {
            if (Math.signum(functions.apply(middle)[index]) == sign) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    double[] toArray() {
        return times.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
