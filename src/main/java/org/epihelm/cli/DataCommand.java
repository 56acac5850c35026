package org.epihelm.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.epihelm.files.data.Extract;
import org.epihelm.formula.Formula;
import org.epihelm.model.TimeSeries;
import org.epihelm.report.Table;
import org.epihelm.report.export.Json;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "data",
        description = "Read one series from a CSV, TSV, xlsx, xls, zip or gz file, and show what was understood.")
final class DataCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "FILE", description = "The data file.")
    @Nullable
    Path file;

    @Option(
            names = "--value",
            paramLabel = "COL",
            description = "The column of values; in a wide table, a row's label.")
    String value = "";

    @Mixin
    TableOptions table = new TableOptions();

    @Override
    public Integer call() {
        Extract extract = table.read(Objects.requireNonNull(file), value);
        TimeSeries series = extract.series();
        if (json) {
            ObjectNode node = Json.object().put("name", extract.name());
            node.set(
                    "time",
                    series.dated()
                            ? Json.texts(series.points().stream()
                                    .map(point -> series.text(point.time()))
                                    .toList())
                            : Json.numbers(series.points().stream()
                                    .mapToDouble(TimeSeries.Point::time)
                                    .toArray()));
            node.set(
                    "value",
                    Json.numbers(series.points().stream()
                            .mapToDouble(TimeSeries.Point::value)
                            .toArray()));
            ArrayNode censored = node.putArray("censored");
            series.censored()
                    .forEach(value -> censored.addObject()
                            .put("min", value.low())
                            .put("max", value.high())
                            .set(
                                    "time",
                                    series.dated()
                                            ? node.textNode(series.text(value.time()))
                                            : Json.number(value.time())));
            print(node.put("dates", extract.dates().title()).set("notes", Json.texts(extract.notes())));
        } else {
            out().println(new Table(
                            List.of("Time", extract.name()),
                            series.bounded().stream()
                                    .map(value -> List.<Object>of(
                                            series.text(value.time()),
                                            Formula.of(value.low()).text()
                                                    + (value.high() > value.low()
                                                            ? " to "
                                                                    + Formula.of(value.high())
                                                                            .text()
                                                            : "")))
                                    .toList())
                    .text());
            out().println(extract.summary());
            extract.notes().forEach(out()::println);
        }
        return Commands.DONE;
    }
}
