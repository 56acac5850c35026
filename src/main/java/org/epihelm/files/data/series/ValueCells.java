package org.epihelm.files.data.series;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.epihelm.files.data.DataException;
import org.epihelm.files.data.Query;
import org.epihelm.files.data.cells.ColumnNames;
import org.epihelm.files.data.cells.Columns;
import org.epihelm.files.data.layout.TimeCells;

/**
 * Where the values of a series are in each row.
 *
 * @param label what one of the row's labels must be, or nothing
 */
record ValueCells(String name, List<Integer> columns, String label) {
    static ValueCells of(OpenTable table, Query query, TimeCells times, List<String> notes) {
        return table.layout()
                .across()
                .map(across -> across(table, query.value(), across.measures()))
                .orElseGet(() -> {
                    int column = table.column(
                            query.value().isEmpty() ? onlyColumn(table, query, times, notes) : query.value());
                    return new ValueCells(table.layout().header().get(column), List.of(column), "");
                });
    }

    /** The name may be that of a measure, of one year's column, or of a row. */
    private static ValueCells across(OpenTable table, String name, SortedMap<Integer, String> measures) {
        String wanted = Columns.key(name);
        List<Integer> named = measures.keySet().stream()
                .filter(column -> !wanted.isEmpty()
                        && Stream.of(
                                        measures.getOrDefault(column, ""),
                                        table.layout().header().get(column))
                                .map(Columns::key)
                                .anyMatch(wanted::equals))
                .toList();
        List<String> kinds = measures.values().stream().distinct().toList();
        if (named.isEmpty() && kinds.size() > 1) {
            throw table.fault("Each year has several columns: " + Columns.list(kinds) + ".", DataException.Mend.VALUE);
        }
        return named.isEmpty()
                ? new ValueCells(name.isEmpty() ? kinds.get(0) : name, List.copyOf(measures.keySet()), wanted)
                : new ValueCells(name, named, "");
    }

    private static String onlyColumn(OpenTable table, Query query, TimeCells times, List<String> notes) {
        List<String> candidates = new ArrayList<>(table.layout().valueColumns(times.columns()));
        candidates.removeIf(name -> query.where().keySet().stream()
                .anyMatch(filter -> Columns.key(filter).equals(Columns.key(name))));
        if (candidates.stream().filter(ColumnNames.VALUE::fits).count() == 1) {
            candidates.removeIf(name -> !ColumnNames.VALUE.fits(name));
        }
        if (candidates.size() > 1) {
            candidates.removeIf(name -> Stream.of("year", "month", "week", "day")
                            .anyMatch(Columns.key(name)::equals)
                    || ColumnNames.PLACE.fits(name)
                    || (ColumnNames.IDENTIFIER.fits(name) && !table.layout().seemsLineList(times.columns())));
        }
        List<String> cases = candidates.stream().filter(ColumnNames.COUNT::fits).toList();
        if (candidates.size() > 1 && cases.size() == 1) {
            notes.add("Of the columns " + Columns.list(candidates) + ", the one that is read is " + cases.get(0) + ".");
            return cases.get(0);
        }
        if (candidates.size() != 1) {
            throw table.fault(
                    candidates.isEmpty()
                            ? "No column contains numbers. The columns are "
                                    + Columns.list(table.layout().header()) + "."
                            : "Several columns contain numbers: " + Columns.list(candidates) + ".",
                    table.layout().seemsLineList(times.columns())
                            ? DataException.Mend.COUNT
                            : DataException.Mend.VALUE);
        }
        return candidates.get(0);
    }
}
