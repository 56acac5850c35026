package org.epihelm.files.data.series;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.epihelm.files.data.DataException;
import org.epihelm.files.data.Query;
import org.epihelm.files.data.Row;
import org.epihelm.files.data.cells.Cells;
import org.epihelm.files.data.cells.Columns;
import org.epihelm.files.data.layout.TimeCells;

/** Chooses the rows that a query asks for. It must see every row, in order. */
final class RowFilter {
    private static final int MOST_OFFERED = 2_000;

    private final OpenTable table;
    private final Map<Integer, String> wanted = new LinkedHashMap<>();

    /** For each filtered column, whether each cell seen in it matches. */
    private final Map<Integer, Map<String, Boolean>> matches = new HashMap<>();

    /** For each column whose labels are written once, the label that holds now. */
    private final Map<Integer, String> carried = new TreeMap<>();

    private final Set<Integer> withBlanks = new TreeSet<>();
    private boolean besideTheTable;

    RowFilter(OpenTable table, Query query, TimeCells times) {
        this.table = table;
        query.where().forEach((column, value) -> wanted.put(table.column(column), value));
        table
                .layout()
                .writtenOnce(times.columns().stream()
                        .mapToInt(column -> column + 1)
                        .max()
                        .orElse(0))
                .stream()
                .filter(column -> wanted.containsKey(column)
                        || (times.columns().get(0).equals(column)
                                && (times.columns().size() > 1
                                        || (query.count() == null && (query.sum() || !wanted.isEmpty())))))
                .forEach(column -> carried.put(column, ""));
    }

    /** Fills in the labels that are written only at the top of their rows. */
    Row completed(Row row) {
        if (carried.isEmpty() || Cells.filled(row) < 2) {
            return row;
        }
        carried.replaceAll((column, label) -> row.cell(column).isEmpty() ? label : row.cell(column));
        return new Row(
                row.line(),
                IntStream.range(0, row.cells().size())
                        .mapToObj(column -> carried.getOrDefault(column, row.cell(column)))
                        .toList());
    }

    boolean keeps(Row row) {
        boolean chosen = true;
        for (Map.Entry<Integer, String> filter : wanted.entrySet()) {
            Map<String, Boolean> known = matches.computeIfAbsent(filter.getKey(), column -> new HashMap<>());
            String cell = row.cell(filter.getKey());
            Boolean match = known.get(cell);
            if (match == null) {
                match = Columns.key(cell).equals(Columns.key(filter.getValue()));
                if (known.size() < MOST_OFFERED || match) {
                    known.put(cell, match);
                }
            }
            if (cell.isEmpty() && !match && Cells.filled(row) > 1) {
                withBlanks.add(filter.getKey());
            }
            chosen &= match;
        }
        return chosen;
    }

    /** A cell past the header is a remark. In text it may also be the end of a row that an unquoted delimiter has shifted. */
    void checkWidth(Row row) {
        int width = table.layout().header().size();
        for (int i = width; i < row.cells().size(); i++) {
            if (!row.cell(i).isEmpty()) {
                boolean shifted = i == width
                        && table.rows().isDelimited()
                        && (Cells.isFigure(row.cell(i))
                                || !table.layout().mostly(width - 1, Cells::isValue)
                                || !Cells.isValue(row.cell(width - 1)));
                if (shifted) {
                    throw table.fault(
                            row.line(),
                            "This row has " + row.cells().size() + " cells, and the header has " + width
                                    + ". Put quotation marks around a cell that contains the delimiter.",
                            DataException.Mend.HEADER);
                }
                besideTheTable = true;
            }
        }
    }

    List<String> notes() {
        List<String> notes = new ArrayList<>();
        carried.keySet()
                .forEach(column ->
                        notes.add("An empty cell under " + name(column) + " is assumed to repeat the one above it."));
        if (table.layout().across().isEmpty()) {
            withBlanks.forEach(column -> notes.add("Rows with an empty " + name(column) + " are not chosen."));
        }
        if (besideTheTable) {
            notes.add("Text beside the table is left out.");
        }
        return notes;
    }

    /** Explains why no row was chosen. */
    DataException nothingKept() {
        for (Map.Entry<Integer, String> filter : wanted.entrySet()) {
            Map<String, Boolean> known = matches.getOrDefault(filter.getKey(), Map.of());
            if (!known.isEmpty() && !known.containsValue(true)) {
                return table.fault(
                        "No row has " + name(filter.getKey()) + " = " + filter.getValue() + ". "
                                + Columns.offer(filter.getValue(), new TreeSet<>(known.keySet())),
                        DataException.Mend.NONE);
            }
        }
        return wanted.size() > 1
                ? table.fault("No row with values meets all the filters. Remove one.", DataException.Mend.NONE)
                : table.fault("There is no row with a time under the header.", DataException.Mend.TIME);
    }

    private String name(int column) {
        return table.layout().header().get(column);
    }
}
