package org.epihelm.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.epihelm.analysis.Meter;
import org.epihelm.engine.Engine;
import org.epihelm.files.AtomicFile;
import org.epihelm.fitting.forecast.Backtest;
import org.epihelm.fitting.forecast.Forecasting;
import org.epihelm.fitting.forecast.PosteriorPredictive;
import org.epihelm.model.Observation;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.report.Clock;
import org.epihelm.report.Table;
import org.epihelm.report.export.Json;
import org.epihelm.report.uncertainty.BacktestPage;
import org.epihelm.report.uncertainty.ForecastPage;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "forecast",
        description = "Forecast the project's data from the posterior, or test such forecasts on the past.")
final class ForecastCommand extends ProjectCommand {
    @Option(
            names = "--ahead",
            required = true,
            paramLabel = "TIME",
            description = "How far past the last data point, in the model's unit.")
    String ahead = "";

    @Option(names = "--seed", paramLabel = "N", description = "The seed of the draws (1).")
    long seed = 1;

    @Option(names = "--threshold", paramLabel = "NUMBER", description = "Give the chance that a report exceeds this.")
    @Nullable
    String threshold;

    @Option(
            names = "--hub",
            paramLabel = "FILE",
            description = "Write the quantiles as CSV, in the long form of forecast hubs.")
    @Nullable
    Path hub;

    @Option(names = "--backtest", description = "Refit at earlier dates, and score those forecasts.")
    boolean backtest;

    @Mixin
    PageOutput output = new PageOutput();

    @Override
    int run(Project project) {
        double reach = number("--ahead", ahead);
        if (!(reach > 0)) {
            throw new ProjectException(new Place("", "--ahead"), "It must be a number above 0.");
        }
        return backtest ? test(project, reach) : forecast(project, reach);
    }

    private int forecast(Project project, double reach) {
        OptionalDouble level =
                threshold == null ? OptionalDouble.empty() : OptionalDouble.of(number("--threshold", threshold));
        Forecasting source = Engine.of(project).forecasting(seed, Meter.NONE);
        List<PosteriorPredictive> outlooks = source.ahead(reach, seed, Meter.NONE);
        if (hub != null && source.trusted()) {
            AtomicFile.write(hub, ForecastPage.forHub(project, outlooks).csvForPrograms(Table.Dialect.COMMA));
        } else if (hub != null) {
            warn("The chains have not mixed, so the quantiles are not written.");
        }
        ObjectNode node = Json.object().put("converged", source.trusted());
        ArrayNode all = node.putArray("series");
        Clock clock = new Clock(project.time());
        for (PosteriorPredictive outlook : outlooks) {
            Observation data = outlook.data().observation();
            double[] times = outlook.future().times();
            ObjectNode item = all.addObject().put("name", data.name());
            item.set(
                    "time",
                    data.series().dated()
                            ? Json.texts(Arrays.stream(times)
                                    .mapToObj(time ->
                                            clock.date(time).orElseThrow().toString())
                                    .toList())
                            : Json.numbers(times));
            ObjectNode quantiles = item.putObject("quantiles");
            ForecastPage.LEVELS.forEach(share -> quantiles.set(
                    share.toString(), Json.numbers(outlook.future().quantile(share))));
            level.ifPresent(passed -> item.put("chanceAbove", outlook.future().chanceAbove(passed)));
        }
        return answer(output, ForecastPage.of(source, outlooks, level), node, source.trusted());
    }

    private int test(Project project, double reach) {
        if (hub != null || threshold != null) {
            throw new ProjectException(
                    new Place("", "--backtest"),
                    "It makes no forecast of the future. Leave out --hub and --threshold.");
        }
        Backtest test = Engine.of(project).backtest(reach, seed, Meter.NONE);
        List<Backtest.Trial> trials = test.trials();
        ObjectNode node = Json.object()
                .put("trials", trials.size())
                .put(
                        "inNinety",
                        trials.stream().filter(Backtest.Trial::inNinety).count())
                .put("inHalf", trials.stream().filter(Backtest.Trial::inHalf).count())
                .set("scoreRatio", Json.number(BacktestPage.ratio(trials)));
        return answer(output, BacktestPage.of(project, test), node, !trials.isEmpty());
    }
}
