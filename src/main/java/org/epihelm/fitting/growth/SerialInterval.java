package org.epihelm.fitting.growth;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BisectionSolver;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.epihelm.Internal;
import org.epihelm.fitting.DiscreteDelay;
import org.epihelm.fitting.TypedNumbers;
import org.epihelm.model.Place;
import org.epihelm.model.ProjectException;

/**
 * The time from one case to a case that it causes.
 *
 * @param shares at 0, 1, 2… days, which add up to 1
 */
@Internal
public record SerialInterval(List<Double> shares) {
    private static final Place PLACE = new Place("", "the serial interval");

    /** Takes a table of chances, and scales it if rounding has left it a little off 1. */
    public static SerialInterval of(double... chances) {
        double sum = StatUtils.sum(chances);
        if (Arrays.stream(chances).anyMatch(chance -> chance < 0) || !(Math.abs(sum - 1) <= 0.02)) {
            throw new ProjectException(
                    PLACE, "Give the chances of 0, 1, 2… days. None can be negative, and they must add up to 1.");
        }
        if (chances[0] != 0) {
            throw new ProjectException(
                    PLACE,
                    "The first chance is that of 0 days, and must be 0: a case cannot count among its own causes.");
        }
        return new SerialInterval(
                Arrays.stream(chances).mapToObj(chance -> chance / sum).toList());
    }

    /** Takes one day plus a gamma-distributed time, as Cori et al. (2013) do. */
    public static SerialInterval withMean(double mean, double deviation) {
        if (!(mean >= 1 && deviation >= 0)) {
            throw new ProjectException(
                    PLACE, "Its mean must be at least 1 day, and its standard deviation at least 0.");
        }
        return of(MathArrays.concatenate(new double[1], DiscreteDelay.shares(mean - 1, deviation)));
    }

    /** Reads a mean and a standard deviation, as in "4.7 ± 2.9", or the chances of 0, 1, 2… days with commas between. */
    public static SerialInterval parse(String text) {
        double[] numbers = TypedNumbers.parse(text, PLACE);
        if (numbers.length < 2) {
            throw new ProjectException(
                    PLACE,
                    "Give its mean and standard deviation in days, as in 4.7 ± 2.9, or the chances of 0, 1, 2… days.");
        }
        return numbers.length == 2 && numbers[0] > 0 ? withMean(numbers[0], numbers[1]) : of(numbers);
    }

    public double mean() {
        return IntStream.range(0, shares.size())
                .mapToDouble(day -> day * shares.get(day))
                .sum();
    }

    /** Returns the daily growth rate at a reproduction number, from the Euler–Lotka equation (Wallinga and Lipsitch 2007). */
    public double growth(double reproduction) {
        double reach = Math.abs(Math.log(reproduction)) + 1;
        return new BisectionSolver(1e-10)
                .solve(
                        200,
                        rate -> reproduction
                                        * IntStream.range(0, shares.size())
                                                .filter(day -> shares.get(day) > 0)
                                                .mapToDouble(day -> shares.get(day) * Math.exp(-rate * day))
                                                .sum()
                                - 1,
                        -reach,
                        reach);
    }
}
