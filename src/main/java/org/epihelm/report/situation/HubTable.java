package org.epihelm.report.situation;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.epihelm.Internal;
import org.epihelm.engine.TableForecast;
import org.epihelm.fitting.forecast.PosteriorPredictive;
import org.epihelm.model.Horizon;
import org.epihelm.model.Observation;
import org.epihelm.model.Place;
import org.epihelm.model.ProjectException;
import org.epihelm.report.Table;
import org.epihelm.report.uncertainty.ForecastPage;
import org.epihelm.surveillance.forecast.CountForecast;
import org.epihelm.surveillance.forecast.Prediction;

/** Quantiles in the long form of the hubverse, under one reference date. A horizon counts periods of the data from that date. */
@Internal
public final class HubTable {
    /** One series' forecast. Its times are in days since 1970, and its quantiles are by level, for each time. */
    public record Series(
            String target,
            String location,
            boolean dated,
            double[] times,
            double period,
            DoubleFunction<double[]> quantiles) {
        /** Lists the places that have a forecast, in the order of their ids. */
        public static List<Series> ofPlaces(
                String target, TableForecast table, Function<TableForecast.Entry, String> location) {
            return table.places().stream()
                    .sorted(Comparator.comparing(TableForecast.Entry::id))
                    .flatMap(entry ->
                            entry.forecast().forecast().stream().map(one -> of(target, location.apply(entry), one)))
                    .toList();
        }

        private static Series of(String target, String location, CountForecast forecast) {
            return new Series(
                    target,
                    location,
                    forecast.grid().dated(),
                    forecast.periods().stream().mapToDouble(Prediction::time).toArray(),
                    forecast.grid().period(),
                    level -> forecast.periods().stream()
                            .mapToDouble(one -> one.quantile(level))
                            .toArray());
        }

        public static Series of(String target, String location, Horizon horizon, PosteriorPredictive outlook) {
            Observation data = outlook.data().observation();
            boolean whole = data.series().points().stream().allMatch(point -> point.value() % 1 == 0);
            return new Series(
                    target,
                    location,
                    horizon.start() != null,
                    Arrays.stream(outlook.future().times())
                            .map(time -> horizon.start() == null
                                    ? time
                                    : Math.rint((double) horizon.start().toEpochDay() + time * horizon.days()))
                            .toArray(),
                    outlook.data().period() * horizon.days(),
                    level -> Arrays.stream(outlook.future().quantile(level))
                            .map(value -> whole ? Math.rint(value) : value)
                            .toArray());
        }
    }

    private HubTable() {}

    /** The reference date is by default the end of the first period after the newest data. Throws a {@link ProjectException} without dates. */
    public static Table of(List<Series> all, Optional<LocalDate> reference) {
        if (!all.stream().allMatch(Series::dated)) {
            throw new ProjectException(
                    Place.NOWHERE,
                    "A hub's file needs dates, and these data have numbers for times. Give them dates, or the model a start.");
        }
        if (all.stream()
                        .map(one -> List.of(one.target(), one.location()))
                        .distinct()
                        .count()
                < all.size()) {
            throw new ProjectException(
                    Place.NOWHERE,
                    "Two series would have the same target and location. Give a target for each series.");
        }
        LocalDate day = reference.orElseGet(() -> LocalDate.ofEpochDay(
                (long) all.stream().mapToDouble(one -> one.times()[0]).max().orElseThrow()));
        List<List<Object>> rows = new ArrayList<>();
        for (Series one : all) {
            List<double[]> quantiles =
                    ForecastPage.LEVELS.stream().map(one.quantiles()::apply).toList();
            for (int k = 0; k < one.times().length; k++) {
                double horizon = (one.times()[k] - (double) day.toEpochDay()) / one.period();
                if (Math.abs(horizon - Math.rint(horizon)) > 0.12) {
                    throw new ProjectException(
                            Place.NOWHERE,
                            "The periods of “" + one.target()
                                    + "” do not end on the same day of the week or month as the reference date, " + day
                                    + ". Choose another date, or forecast the series apart.");
                }
                for (int q = 0; q < quantiles.size(); q++) {
                    rows.add(List.of(
                            day.toString(),
                            one.target(),
                            Math.rint(horizon) + 0.0,
                            LocalDate.ofEpochDay((long) one.times()[k]).toString(),
                            one.location(),
                            "quantile",
                            ForecastPage.LEVELS.get(q),
                            quantiles.get(q)[k]));
                }
            }
        }
        return new Table(
                List.of(
                        "reference_date",
                        "target",
                        "horizon",
                        "target_end_date",
                        "location",
                        "output_type",
                        "output_type_id",
                        "value"),
                rows);
    }
}
