package org.epihelm.surveillance.forecast;

import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.math3.random.Well19937c;
import org.epihelm.analysis.Meter;
import org.epihelm.engine.TableForecast;
import org.epihelm.files.data.DataTable;
import org.epihelm.files.data.Places;
import org.epihelm.files.data.Query;
import org.epihelm.surveillance.SimulatedCounts;

/** Times the reading and forecasting of a table with four years of weeks, for more and more places. */
public final class ForecastBenchmark {
    private ForecastBenchmark() {}

    public static void main(String[] arguments) {
        for (int places : new int[] {53, 53, 212, 848}) {
            StringBuilder text = new StringBuilder("date,location,value\n");
            Well19937c random = new Well19937c(places);
            for (int p = 0; p < places; p++) {
                double[] counts = SimulatedCounts.seasons(random, 208);
                for (int week = 0; week < counts.length; week++) {
                    text.append(LocalDate.of(2021, 1, 2).plusWeeks(week) + ",P" + p + "," + (long) counts[week] + "\n");
                }
            }
            long start = System.nanoTime();
            Places table = DataTable.of("weeks", text.toString(), DataTable.Options.FOUND)
                    .places(new Query("", "", Map.of(), false, null, null, null), "location", Meter.NONE);
            int rows = TableForecast.of(table, Optional.empty(), any -> List.of(), OptionalDouble.empty(), Meter.NONE)
                    .places()
                    .size();
            System.out.printf(Locale.ROOT, "%d places: %.1f s%n", rows, (System.nanoTime() - start) / 1e9);
        }
    }
}
