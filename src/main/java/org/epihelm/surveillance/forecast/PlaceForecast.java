package org.epihelm.surveillance.forecast;

import java.util.Optional;
import java.util.OptionalDouble;
import org.epihelm.Internal;
import org.epihelm.model.Observation;
import org.epihelm.model.TimeSeries;
import org.epihelm.surveillance.SeriesReview;

/**
 * One place's series, with its check and its forecast.
 *
 * @param obstacle why there is no forecast, or nothing
 */
@Internal
public record PlaceForecast(Observation data, SeriesReview review, Optional<CountForecast> forecast, String obstacle) {
    /** Returns the total of a step as it was reported, if the forecast took another because some of it is in doubt or not yet in. */
    public OptionalDouble reportedInstead(double end, double taken) {
        double step = forecast.orElseThrow().grid().step();
        double reported = SeriesReview.asReported(data).points().stream()
                .filter(point -> point.time() <= end
                        && point.time()
                                > end
                                        - step
                                        + 0.15 * forecast.orElseThrow().grid().period())
                .mapToDouble(TimeSeries.Point::value)
                .sum();
        return Math.abs(reported - taken) > 0.005 * Math.abs(taken)
                ? OptionalDouble.of(reported)
                : OptionalDouble.empty();
    }
}
