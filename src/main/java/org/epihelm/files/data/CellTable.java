package org.epihelm.files.data;

import java.nio.file.Path;
import java.util.List;
import org.epihelm.Internal;
import org.epihelm.files.FileException;
import org.epihelm.files.data.cells.Numerals;
import org.epihelm.files.data.source.Rows;
import org.epihelm.files.data.source.TableSource;

/** The cells of a small table, with its numbers all read in one form. Faults are {@link FileException}s. */
@Internal
public record CellTable(String name, List<Row> rows, Decimal decimal) {
    private static final int MOST_ROWS = 50_000;

    /** Reads a text file, or the first sheet of a workbook. */
    public static CellTable read(Path file) {
        try {
            TableSource source = TableSource.of(file, null);
            Rows table = source.opener()
                    .apply(source.parts().isEmpty() ? "" : source.parts().get(0));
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
