package org.epihelm.files.data;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.epihelm.Internal;
import org.epihelm.analysis.draws.Draws;
import org.epihelm.files.data.cells.Numerals;
import org.epihelm.model.Definition;
import org.epihelm.model.Project;
import org.epihelm.model.doubt.InputCurve;

/**
 * Draws from a table with a column for each id and a row for each draw.
 *
 * @param unused the columns that name no value of the project
 */
@Internal
public record DrawsFile(Draws draws, List<String> unused) {
    /** Throws a {@link FileException} if the table is not such a one. */
    public static DrawsFile read(Path file, Project project) {
        CellTable table = CellTable.read(file, "");
        Row top = table.rows().get(0);
        List<String> header = CellTable.filled(top);
        Predicate<String> known = id -> project.hasValue(id)
                || (InputCurve.isCell(id)
                        && project.definition(id.substring(0, id.indexOf('[')))
                                .map(Definition::curve)
                                .isPresent());
        List<String> ids = header.stream().filter(known).toList();
        if (ids.isEmpty() || Set.copyOf(ids).size() < ids.size() || table.rows().size() < 2) {
            throw table.fault(
                    top,
                    "The first line must name parameters or compartments of the project, each once, and each further line must give one draw of them.");
        }
        double[][] values = table.rows().stream()
                .skip(1)
                .map(row -> ids.stream()
                        .mapToDouble(id -> {
                            double value = Numerals.parse(row.cell(header.indexOf(id)), table.decimal());
                            if (!Double.isFinite(value)) {
                                throw table.fault(
                                        row, "The value of " + id + " is not a number. Write one, or remove the line.");
                            }
                            return value;
                        })
                        .toArray())
                .toArray(double[][]::new);
        return new DrawsFile(
                new Draws(ids, values), header.stream().filter(known.negate()).toList());
    }
}
