package org.epihelm.surveillance;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.epihelm.model.TimeSeries;

/** Collects the doubts about one series, and knows which the user has overruled. */
final class Doubts {
    static final int WEEK = 7;
    final List<Doubt> all = new ArrayList<>();
    final double period;
    final boolean daily;
    private final TimeSeries series;
    private final List<String> overruled;

    Doubts(TimeSeries series, List<String> overruled) {
        this.series = series;
        this.overruled = overruled;
        period = series.period();
        daily = series.dated() && period == 1;
    }

    /** Notes a doubt, and says whether its remedy is to be applied. */
    boolean raise(Doubt.Kind kind, List<Double> times, String finding, String remedy) {
        String key = kind.word + " " + series.text(times.get(0));
        boolean kept = Stream.of(SeriesReview.ALL, kind.word, series.text(times.get(0)), key)
                .anyMatch(overruled::contains);
        all.add(new Doubt(kind, List.copyOf(times), key, finding, remedy, kept));
        return !kept;
    }

    /** Names some times, as in "on 2021-03-01" or "from 2021-03-01 to 2021-03-04". */
    String when(List<Double> times) {
        return times.size() == 1
                ? (series.dated() ? "on " : "at time ") + series.text(times.get(0))
                : "from " + series.text(times.get(0)) + " to " + series.text(times.get(times.size() - 1));
    }

    static List<Double> times(List<PeriodCount> counts) {
        return counts.stream().map(PeriodCount::time).toList();
    }

    static String number(double value) {
        return String.format(Locale.ENGLISH, "%,.0f", value);
    }
}
