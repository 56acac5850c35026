package org.epihelm.report.situation;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.epihelm.Internal;
import org.epihelm.analysis.Meter;
import org.epihelm.engine.Engine;
import org.epihelm.fitting.Counts;
import org.epihelm.fitting.forecast.Backtest;
import org.epihelm.fitting.forecast.Forecasting;
import org.epihelm.model.Observation;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.report.Page;
import org.epihelm.surveillance.forecast.Forecaster;
import org.epihelm.surveillance.forecast.PlaceForecast;

/** The situation page of one of a project's series, with its model's forecast if it has been fitted. */
@Internal
public final class ProjectSituation {
    private ProjectSituation() {}

    /** {@code ahead} is in the model's unit, and by default four steps. Testing the model on the past takes several fits. */
    public static Page of(
            Engine engine, Observation data, OptionalDouble ahead, OptionalDouble threshold, long seed, Meter meter) {
        Project project = engine.project();
        double unit = data.series().dated() ? project.time().days() : 1;
        PlaceForecast place = Forecaster.of(
                        List.of(data), ahead.stream().map(time -> time * unit).findFirst(), meter)
                .get(0);
        Optional<SituationPage.Model> model = place.forecast()
                .filter(any -> !project.evidence().fitted().isEmpty())
                .flatMap(alone -> {
                    Forecasting source = engine.forecasting(seed, meter.part(0, 0.2));
                    double end = alone.periods().get(alone.periods().size() - 1).time();
                    double reach = (end
                                    - Counts.ownTime(
                                            project.time(),
                                            data,
                                            source.unknowns().until())
                                    + 0.1 * alone.grid().period())
                            / unit;
                    return source.ahead(reach, seed, meter.part(0.2, 0.25)).stream()
                            .filter(one -> one.data().observation().name().equals(data.name()))
                            .findFirst()
                            .map(outlook -> new SituationPage.Model(
                                    source,
                                    outlook,
                                    tested(
                                            engine,
                                            Math.rint(end - alone.grid().end()) / unit,
                                            seed,
                                            meter.part(0.25, 1))));
                });
        return SituationPage.of(
                place,
                "",
                data.source().isBlank() ? List.of() : List.of("The data are from " + data.source() + "."),
                threshold,
                model);
    }

    /** Returns nothing if the data are too short for a test. */
    public static Optional<Backtest> tested(Engine engine, double ahead, long seed, Meter meter) {
        try {
            return Optional.of(engine.backtest(ahead, seed, meter));
        } catch (ProjectException e) {
            return Optional.empty();
        }
    }
}
