package org.epihelm.cli;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import org.epihelm.analysis.Meter;
import org.epihelm.engine.TableForecast;
import org.epihelm.files.data.DataTable;
import org.epihelm.files.data.ReadingRecipe;
import org.epihelm.model.Observation;
import org.epihelm.model.Place;
import org.epihelm.model.ProjectException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that take the series of a table to a forecast. */
final class CountsOptions {
    @Option(
            names = "--value",
            paramLabel = "COL",
            description = "For a table: the column of counts; in a wide table, a row's label.")
    String value = "";

    @Option(
            names = "--each",
            paramLabel = "COL",
            description = "For a table: make a forecast for each value of this column, such as each place.")
    String each = "";

    @Option(
            names = "--kind",
            paramLabel = "KIND",
            description = "For a table: new (the default, unless it looks like a total), since, total or level.")
    Observation.@Nullable Kind kind;

    @Mixin
    TableOptions table = new TableOptions();

    /** Throws a {@link ProjectException} if no place has a forecast. */
    TableForecast forecast(Path file, OptionalDouble ahead) {
        ReadingRecipe recipe = table.recipe(value);
        TableForecast found = TableForecast.of(
                DataTable.open(file, recipe.options()).places(recipe.query(), each, Meter.NONE),
                Optional.ofNullable(kind),
                any -> table.asReported,
                ahead,
                Meter.NONE);
        if (found.places().stream()
                .allMatch(entry -> entry.forecast().forecast().isEmpty())) {
            throw new ProjectException(
                    new Place("", file.toString()),
                    found.places().get(0).forecast().obstacle());
        }
        return found;
    }
}
