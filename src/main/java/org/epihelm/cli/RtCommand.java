package org.epihelm.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.epihelm.files.data.Extract;
import org.epihelm.fitting.growth.CaseReproduction;
import org.epihelm.fitting.growth.SerialInterval;
import org.epihelm.model.Horizon;
import org.epihelm.model.Observation;
import org.epihelm.model.TimeSeries;
import org.epihelm.report.Clock;
import org.epihelm.report.Page;
import org.epihelm.report.Passage;
import org.epihelm.report.Table;
import org.epihelm.report.export.Json;
import org.epihelm.report.uncertainty.GrowthPage;
import org.epihelm.surveillance.RunningTotals;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "rt", description = "Estimate the reproduction number over time from new cases alone.")
final class RtCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "FILE", description = "The data file.")
    @Nullable
    Path file;

    @Option(
            names = "--serial",
            required = true,
            paramLabel = "P0,P1,…",
            description = "The serial interval: the chances of 0, 1, 2… days, or MEAN,SD in days.")
    String serial = "";

    @Option(names = "--window", paramLabel = "DAYS", description = "The days that each estimate spans (7).")
    int window = 7;

    @Option(names = "--value", paramLabel = "COL", description = "The column of cases; in a wide table, a row's label.")
    String value = "";

    @Option(names = "--total", description = "The column is a running total.")
    boolean total;

    @Option(
            names = "--imported",
            paramLabel = "COL",
            description = "The column of those of the cases that were infected elsewhere.")
    @Nullable
    String imported;

    @Mixin
    TableOptions table = new TableOptions();

    @Mixin
    PageOutput output = new PageOutput();

    @Override
    public Integer call() {
        SerialInterval interval = SerialInterval.parse(serial);
        Extract extract = table.read(Objects.requireNonNull(file), value);
        extract.notes().forEach(this::warn);
        TimeSeries series = extract.series();
        Observation cases = observation(extract);
        Optional<Observation> elsewhere = Optional.ofNullable(imported)
                .map(column -> observation(table.read(Objects.requireNonNull(file), column)));
        double origin = series.dated() ? series.first() : 0;
        Horizon horizon = new Horizon(
                Math.max(1, series.last() - origin),
                "day",
                series.dated() ? LocalDate.ofEpochDay((long) origin) : null);
        CaseReproduction found = CaseReproduction.of(cases, elsewhere, horizon, interval, window);
        Page page = GrowthPage.of(extract.name(), found, new Clock(horizon));
        if (!total
                && RunningTotals.looksLikeTotal(
                        extract.name(),
                        series.points().stream()
                                .mapToDouble(TimeSeries.Point::value)
                                .toArray())) {
            page = page.after(new Passage.Warning(
                    "“" + extract.name() + "” looks like a running total. If it is one, Rt is wrong: give --total."));
        }
        output.write(page);
        List<CaseReproduction.Window> windows = found.windows();
        Function<ToDoubleFunction<CaseReproduction.Window>, ArrayNode> each =
                quantity -> Json.numbers(windows.stream().mapToDouble(quantity).toArray());
        if (json) {
            ObjectNode node = Json.object();
            node.set(
                    "time",
                    series.dated()
                            ? Json.texts(windows.stream()
                                    .map(one -> series.text(Math.rint(origin + one.day())))
                                    .toList())
                            : each.apply(CaseReproduction.Window::day));
            node.set("mean", each.apply(CaseReproduction.Window::mean));
            node.set("low", each.apply(CaseReproduction.Window::low));
            node.set("high", each.apply(CaseReproduction.Window::high));
            node.set("growth", each.apply(one -> interval.growth(one.mean())));
            ArrayNode sound = node.putArray("sound");
            windows.forEach(one -> sound.add(one.sound()));
            print(node.set("warnings", Json.warnings(page)));
        } else {
            out().println(page.text());
            out().print(new Table(
                            List.of("Last day", "Rt", "Low", "High"),
                            windows.stream()
                                    .filter(CaseReproduction.Window::sound)
                                    .map(one -> Table.row(
                                            series.text(Math.rint(origin + one.day())),
                                            one.mean(),
                                            one.low(),
                                            one.high()))
                                    .toList())
                    .text());
        }
        return Commands.DONE;
    }

    private Observation observation(Extract extract) {
        return Observation.unmatched(
                        extract.name(), total ? Observation.Kind.TOTAL : Observation.Kind.NEW, extract.series())
                .withReporting(table.reporting(extract));
    }
}
