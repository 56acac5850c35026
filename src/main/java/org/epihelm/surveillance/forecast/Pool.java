package org.epihelm.surveillance.forecast;

import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/** The places of one table on one grid of times, with what they do on the whole. */
final class Pool {
    private static final double WEEKS = 365.25 / 7;
    /** What each year counts for, against the one after it. */
    private static final double YEARLY_MEMORY = 0.9;
    /** Places are taken to move together once this share of their slopes is common to them. */
    private static final double COHERENT = 0.6;
    /** The squared slopes that the first guess of that share, the share above, is worth. */
    private static final double FIRST_GUESS = 0.05;

    private static final double MOST_TOGETHER = 0.85;

    final List<LocalTrend> places;
    final int size;
    /** The steps in a year. It is infinite where there is no calendar. */
    final double year;

    final double[] slope;
    final double[] surprise;
    final double[] relative;
    final double[] height;
    /** How far a place's own slope gives way to the common one, from 0 to 1. */
    private final double[] together;

    Pool(List<double[]> counts, double year) {
        this.year = year;
        places = counts.stream().map(one -> new LocalTrend(one, year)).toList();
        size = counts.get(0).length;
        slope = mean((place, t) -> place.slope[t]);
        surprise = mean((place, t) -> place.surprise[t]);
        relative = mean((place, t) -> place.relative[t]);
        height = mean((place, t) -> place.height[t]);
        double[] squares = mean((place, t) -> place.slope[t] * place.slope[t]);
        together = new double[size];
        double common = FIRST_GUESS * COHERENT;
        double all = FIRST_GUESS;
        for (int t = 0; t < size; t++) {
            // By chance alone, the mean of n slopes has an nth of their variance.
            common += places.size() == 1 ? 0 : (places.size() * slope[t] * slope[t] - squares[t]) / (places.size() - 1);
            all += squares[t];
            together[t] = MOST_TOGETHER * Math.max(0, Math.min(1, common / all / COHERENT));
        }
    }

    /** Returns a weighted mean over the places at each time, without those for which it is NaN. It is 0 where there are none. */
    double[] mean(ToDoubleBiFunction<LocalTrend, Integer> quantity) {
        return IntStream.range(0, size)
                .mapToDouble(t -> {
                    double sum = 0;
                    double weights = Double.MIN_NORMAL;
                    for (LocalTrend place : places) {
                        double value = place.has(t) ? quantity.applyAsDouble(place, t) : Double.NaN;
                        sum += Double.isNaN(value) ? 0 : place.weight(t) * value;
                        weights += Double.isNaN(value) ? 0 : place.weight(t);
                    }
                    return sum / weights;
                })
                .toArray();
    }

    /** Says at which times any place has a value so many steps later. */
    boolean[] followed(int steps) {
        boolean[] followed = new boolean[size];
        IntStream.range(0, size)
                .forEach(t -> followed[t] = places.stream().anyMatch(place -> !Double.isNaN(place.change(t, steps))));
        return followed;
    }

    /** Returns a place's slope, drawn towards the common one as far as the places have moved together so far. */
    double growth(LocalTrend place, int t) {
        return place.slope[t] + together[t] * (slope[t] - place.slope[t]);
    }

    /** Returns, for each distance in time, how near it is to a whole number of years: a bell of so many weeks' width. */
    double[] sameSeason(double weeks) {
        return IntStream.range(0, size)
                .mapToDouble(lag -> lag > year / 2
                        ? Math.pow(YEARLY_MEMORY, Math.rint(lag / year) - 1)
                                * bell(Math.IEEEremainder(lag, year) / Math.max(0.4, weeks * year / WEEKS))
                        : 0)
                .toArray();
    }

    static double bell(double deviations) {
        return Math.exp(-deviations * deviations / 2);
    }
}
