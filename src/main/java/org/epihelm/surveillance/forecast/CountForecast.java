package org.epihelm.surveillance.forecast;

import java.util.List;
import java.util.Optional;
import org.epihelm.Internal;
import org.epihelm.simulation.Curve;

/**
 * The forecast of one series, from reported counts alone.
 *
 * @param periods each coming period of the data
 * @param steps each coming step: for daily counts the total of a block of days, and otherwise as {@code periods}
 * @param history the steps so far, as they were taken. Its last is the newest that has a value
 * @param earlier the forecasts that would have been made at the last steps
 * @param surging whether the last days stand suddenly far above the trend
 * @param cautions sentences on what weakens it
 */
@Internal
public record CountForecast(
        TimeGrid grid,
        List<Prediction> periods,
        List<Prediction> steps,
        Curve history,
        Growth growth,
        List<Earlier> earlier,
        boolean surging,
        List<String> cautions) {
    /** A forecast from so many steps before, and what was then reported. */
    public record Earlier(int steps, Prediction said, double seen, Scores.Trial trial) {}

    public Optional<Prediction> at(double time) {
        return periods.stream()
                .filter(one -> Math.abs(one.time() - time) < 0.15 * grid.period())
                .findFirst();
    }

    public List<Scores.Trial> trials() {
        return earlier.stream().map(Earlier::trial).toList();
    }
}
