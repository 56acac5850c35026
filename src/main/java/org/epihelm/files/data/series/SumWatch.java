package org.epihelm.files.data.series;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.epihelm.files.data.Row;

/** Watches the rows that are added up, for those that may count the same cases twice. */
final class SumWatch {
    /** Repeats are sought among this many rows, which keeps the memory small. */
    private static final int MOST_REMEMBERED = 300_000;

    private final OpenTable table;
    private final List<Integer> labels;
    private final Set<Long> seen = new HashSet<>();
    private final Set<Integer> named = new HashSet<>();
    private final Map<Integer, Long> firstBlank = new TreeMap<>();
    private long firstRepeat;

    SumWatch(OpenTable table, List<Integer> labels) {
        this.table = table;
        this.labels = labels;
    }

    void take(Row row) {
        for (int column : labels) {
            if (row.cell(column).isEmpty()) {
                firstBlank.putIfAbsent(column, row.line());
            } else {
                named.add(column);
            }
        }
        if (!labels.isEmpty() && firstRepeat == 0 && seen.size() < MOST_REMEMBERED) {
            long print = 0;
            for (String cell : row.cells()) {
                print = (print + cell.hashCode()) * 0x9E3779B97F4A7C15L;
            }
            firstRepeat = seen.add(print) ? 0 : row.line();
        }
    }

    Stream<String> notes() {
        return Stream.concat(
                firstBlank.entrySet().stream()
                        .filter(blank -> named.contains(blank.getKey()))
                        .limit(1)
                        .map(blank -> "Rows with an empty "
                                + table.layout().header().get(blank.getKey()) + ", such as line " + blank.getValue()
                                + ", are added too. If they are totals, choose rows instead."),
                firstRepeat == 0
                        ? Stream.empty()
                        : Stream.of("Line " + firstRepeat + " repeats an earlier row exactly, and is added again."));
    }
}
