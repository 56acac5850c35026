package org.epihelm.files.groups;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.epihelm.Internal;
import org.epihelm.editing.groups.Population;
import org.epihelm.editing.groups.Rebanding;
import org.epihelm.files.FileException;
import org.epihelm.files.data.CellTable;
import org.epihelm.files.data.Row;
import org.epihelm.model.groups.AgeBand;

/** Reads a table with a name or an age in its first column, and a size beside it. */
@Internal
public final class PopulationFile {
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?total|all( ages)?|sum|both( sexes)?");
    private static final Pattern SIZE =
            Pattern.compile("(?i)total|both( sexes)?|all|pop.*|persons|people|value|size|count|n");
    private static final Pattern SEX = Pattern.compile("(?i)m|f|males?|females?|men|women");

    private PopulationFile() {}

    /** Adds up columns for the two sexes, and leaves out a row of totals. Throws a {@link FileException}. */
    public static Population read(Path file) {
        return read(file, "");
    }

    /** Reads one of the {@linkplain CellTable#sheets sheets} of a workbook. */
    public static Population read(Path file, String sheet) {
        CellTable table = CellTable.read(file, sheet);
        List<Row> rows = table.rows();
        int first = IntStream.range(0, rows.size())
                .filter(i -> rows.get(i).cells().stream().skip(1).anyMatch(table::isNumber))
                .findFirst()
                .orElseThrow(() -> new FileException(
                        table.name(),
                        "No sizes were found. Give a name or an age in the first column, and a size in the second."));
        int[] columns = sizeColumns(table, first == 0 ? new Row(0, List.of()) : rows.get(first - 1), rows.get(first));
        List<String> names = new ArrayList<>();
        List<Double> sizes = new ArrayList<>();
        for (Row row : rows.subList(first, rows.size())) {
            boolean note = CellTable.filled(row).size() == 1
                    && AgeBand.parse(row.cell(0)).isEmpty()
                    && rows.subList(rows.indexOf(row), rows.size()).stream()
                            .allMatch(later -> CellTable.filled(later).size() == 1);
            if (!note && !TOTAL.matcher(row.cell(0)).matches()) {
                if (row.cell(0).isEmpty() || names.contains(row.cell(0))) {
                    throw table.fault(
                            row,
                            "\"" + row.cell(0)
                                    + "\" is not a new name. Keep one row for each member, with its name or age in the first column.");
                }
                names.add(row.cell(0));
                sizes.add(Arrays.stream(columns)
                        .mapToDouble(column -> table.count(row, column))
                        .sum());
            }
        }
        return new Population(withLowerEnds(names), sizes);
    }

    private static int[] sizeColumns(CellTable table, Row header, Row first) {
        int[] numbers = IntStream.range(1, first.cells().size())
                .filter(column -> table.isNumber(first.cell(column)))
                .toArray();
        int[] named = Arrays.stream(numbers)
                .filter(column -> SIZE.matcher(header.cell(column)).matches())
                .toArray();
        int[] sexes = Arrays.stream(numbers)
                .filter(column -> SEX.matcher(header.cell(column)).matches())
                .toArray();
        if (numbers.length > 1 && named.length != 1 && sexes.length != 2) {
            throw table.fault(
                    first,
                    "Several columns contain numbers. Keep only the sizes, or name their column \"population\".");
        }
        return numbers.length == 1 ? numbers : named.length == 1 ? named : sexes;
    }

    /** Ages that start at 0 and go up in steps, as 0, 5, 10, are the first ages of bands. In 0–5, 5–10 each upper end is the next band's. */
    static List<String> withLowerEnds(List<String> names) {
        List<AgeBand> ages =
                names.stream().flatMap(name -> AgeBand.parse(name).stream()).toList();
        if (ages.size() == names.size()
                && ages.size() > 1
                && IntStream.range(1, ages.size())
                        .allMatch(i -> ages.get(i - 1).until() == ages.get(i).from() + 1)) {
            return ages.stream()
                    .map(band -> band.until() == AgeBand.OPEN
                            ? band
                            : new AgeBand(band.from(), Math.max(band.from() + 1, band.until() - 1)))
                    .map(AgeBand::name)
                    .toList();
        }
        boolean steps = ages.size() == names.size()
                && ages.size() > 1
                && ages.get(0).from() == 0
                && IntStream.range(1, ages.size())
                        .allMatch(
                                i -> ages.get(i - 1).until() == ages.get(i - 1).from() + 1
                                        && ages.get(i).from() > ages.get(i - 1).until());
        return steps
                ? Rebanding.startingAt(ages.stream().mapToDouble(AgeBand::from).toArray()).stream()
                        .map(AgeBand::name)
                        .toList()
                : names;
    }
}
