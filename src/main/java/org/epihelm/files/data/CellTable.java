package org.epihelm.files.data;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.files.FileException;
import org.epihelm.files.data.cells.Columns;
import org.epihelm.files.data.cells.Numerals;
import org.epihelm.files.data.source.Rows;
import org.epihelm.files.data.source.TableSource;

/** The cells of a small table, with its numbers all read in one form. Faults are {@link FileException}s. */
@Internal
public record CellTable(String name, List<Row> rows, Decimal decimal) {
    private static final int MOST_ROWS = 50_000;
    private static final int FIRST_ROWS = 30;

    /** Lists the sheets of a workbook that hold a table of numbers. Text has none. */
    public static List<String> sheets(Path file) {
        try {
            TableSource source = TableSource.of(file, null);
            return source.parts().stream()
                    .filter(part -> source.opener().apply(part).first(FIRST_ROWS).stream()
                                    .filter(row -> filled(row).size() > 1
                                            && row.cells().stream().anyMatch(Numerals::isNumber))
                                    .count()
                            > 1)
                    .toList();
        } catch (DataException e) {
            throw new FileException(file.getFileName().toString(), String.valueOf(e.getMessage()));
        }
    }

    /** Reads a text file, or a sheet of a workbook. The sheet may go unnamed if only one holds a table. */
    public static CellTable read(Path file, String sheet) {
        List<String> sheets = sheet.isEmpty() ? sheets(file) : List.of(sheet);
        if (sheets.size() > 1) {
            throw new FileException(
                    file.toString(),
                    "It has several tables: " + Columns.list(sheets) + ". Choose one of these sheets.");
        }
        try {
            TableSource source = TableSource.of(file, null);
            Rows table = source.opener()
                    .apply(Stream.concat(sheets.stream(), source.parts().stream())
                            .findFirst()
                            .orElse(""));
            List<Row> read = table.first(MOST_ROWS + 1).stream()
                    .filter(row -> !row.cell(0).startsWith("#"))
                    .toList();
            List<Row> rows = read.stream().anyMatch(row -> filled(row).size() > 1)
                    ? read
                    : read.stream()
                            .map(row -> new Row(
                                    row.line(),
                                    List.of(row.cell(0).replace("\"", "").split("\\s+"))))
                            .toList();
            if (rows.size() > MOST_ROWS || rows.isEmpty()) {
                throw new FileException(
                        file.toString(),
                        rows.isEmpty()
                                ? "It is empty. Choose another file."
                                : "It has more than 50,000 rows. Keep only those that you need.");
            }
            // A comma is the decimal mark if some cell is a number only that way.
            boolean comma = rows.stream()
                    .flatMap(row -> row.cells().stream())
                    .anyMatch(cell -> Double.isNaN(Numerals.parse(cell, Decimal.POINT)) && Numerals.isNumber(cell));
            return new CellTable(file.toString(), rows, comma ? Decimal.COMMA : Decimal.POINT);
        } catch (DataException e) {
            throw new FileException(file.getFileName().toString(), String.valueOf(e.getMessage()));
        }
    }

    /** Returns the cells of a row up to the last that is not empty. */
    public static List<String> filled(Row row) {
        int end = row.cells().size();
        while (end > 0 && row.cell(end - 1).isEmpty()) {
            end--;
        }
        return row.cells().subList(0, end);
    }

    public boolean isNumber(String cell) {
        return !Double.isNaN(Numerals.parse(cell, decimal));
    }

    public double count(Row row, int column) {
        double value = Numerals.parse(row.cell(column), decimal);
        if (!(value >= 0)) {
            throw fault(
                    row,
                    "Column " + (column + 1)
                            + (row.cell(column).isEmpty() ? " is empty" : " contains \"" + row.cell(column) + "\"")
                            + ". Write a number of 0 or more.");
        }
        return value;
    }

    public FileException fault(Row row, String fault) {
        return new FileException(name + ", line " + row.line(), fault);
    }
}
