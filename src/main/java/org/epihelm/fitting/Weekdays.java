package org.epihelm.fitting;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.epihelm.Internal;
import org.epihelm.model.Horizon;
import org.epihelm.model.ProjectException;

/** The pattern by which some days of the week report more than others. Its seven factors have the mean 1. */
@Internal
public final class Weekdays {
    public static final int DAYS = 7;

    private Weekdays() {}

    /** Says whether a series has the pattern. Throws a {@link ProjectException} if it asks for one, and is not daily. */
    public static boolean applyTo(Counts data, Horizon horizon) {
        boolean asked = data.observation().reporting().weekdays();
        if (asked && Math.abs(data.period() * horizon.days() - 1) > 1e-6) {
            throw new ProjectException(
                    data.observation().place(), "A weekday pattern needs a value for each day. Turn it off.");
        }
        return asked;
    }

    /** Returns the weekday of a time, from 0 for Monday; or −1 for a count over several days. Without dates, time 0 is a Monday. */
    public static int of(double start, double time, Horizon horizon) {
        LocalDate first = horizon.start();
        return (time - start) * horizon.days() > 1.5
                ? -1
                : Math.floorMod(
                        Math.round(time * horizon.days())
                                + (first == null ? 0 : first.getDayOfWeek().getValue() - 1),
                        DAYS);
    }

    /** Multiplies the means by the factors that suit the data best: for each weekday, what was seen over what was expected. */
    static void fit(Counts data, Horizon horizon, double[] means) {
        int[] day = data.counts().stream()
                .mapToInt(count -> of(count.start(), count.time(), horizon))
                .toArray();
        double[] factors = new double[DAYS];
        Arrays.setAll(factors, d -> {
            double expected = IntStream.range(0, day.length)
                    .filter(i -> day[i] == d)
                    .mapToDouble(i -> means[i])
                    .sum();
            return expected > 0
                    ? IntStream.range(0, day.length)
                                    .filter(i -> day[i] == d)
                                    .mapToDouble(i -> data.counts().get(i).value())
                                    .sum()
                            / expected
                    : 1;
        });
        double mean = Arrays.stream(factors).average().orElseThrow();
        Arrays.setAll(means, i -> day[i] < 0 || mean <= 0 ? means[i] : means[i] * factors[day[i]] / mean);
    }
}
