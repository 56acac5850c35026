package org.epihelm.files.data.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.epihelm.Internal;
import org.epihelm.analysis.Meter;
import org.epihelm.files.data.DataException;
import org.epihelm.files.data.DateForm;
import org.epihelm.files.data.Query;
import org.epihelm.files.data.Row;
import org.epihelm.files.data.cells.Cells;
import org.epihelm.files.data.cells.ColumnNames;
import org.epihelm.files.data.cells.Columns;
import org.epihelm.files.data.layout.Layout;
import org.epihelm.files.data.layout.TimeCells;
import org.epihelm.files.data.layout.TimeColumns;
import org.epihelm.files.data.source.Rows;

/**
 * A table whose header has been found.
 *
 * @param name what errors call it
 */
@Internal
public record OpenTable(String name, Rows rows, Layout layout) {
    /** Passes on the rows under the header, until {@code visitor} returns false. */
    public void scan(Meter meter, Predicate<Row> visitor) {
        rows.scan(meter, row -> row.line() <= layout.line() || visitor.test(row));
    }

    public int column(String wanted) {
        return Columns.find(name, "column", wanted, layout.header());
    }

    DataException fault(String fault, DataException.Mend mend) {
        return new DataException(name, fault, mend);
    }

    DataException fault(long line, String fault, DataException.Mend mend) {
        return new DataException(name + ", line " + line, fault, mend);
    }

    DataException uncomputed(long line, String formula) {
        return fault(
                line,
                "The formula " + Cells.quoted(formula)
                        + " has no stored result. Open the file in a spreadsheet, and save it again.",
                DataException.Mend.NONE);
    }

    /** Returns the rows on some lines. */
    List<Row> on(long... lines) {
        long last = Arrays.stream(lines).max().orElse(0);
        List<Row> found = new ArrayList<>();
        scan(Meter.NONE, row -> {
            if (Arrays.stream(lines).anyMatch(line -> line == row.line())) {
                found.add(row);
            }
            return row.line() < last;
        });
        return found;
    }

    /** Finds the times that a query asks for. {@code notes} hears of what was assumed. */
    TimeCells times(Query query, List<String> notes) {
        TimeCells times = layout.across().map(Layout.Across::times).orElseGet(() -> {
            TimeColumns columns = new TimeColumns(layout);
            int column = query.time().isEmpty()
                    ? columns.likeliest()
                            .orElseThrow(() -> fault(
                                    "No column contains dates or day numbers. The columns are "
                                            + Columns.list(layout.header()) + ".",
                                    DataException.Mend.TIME))
                    : column(query.time());
            List<String> others = columns.datedBesides(column);
            if (query.time().isEmpty() && !others.isEmpty()) {
                notes.add("The times are those under " + layout.header().get(column) + ", not " + Columns.list(others)
                        + ".");
            }
            return query.dates() == DateForm.NUMBER ? columns.alone(column) : columns.of(column);
        });
        if (!times.fault().isEmpty()) {
            throw fault(times.fault(), DataException.Mend.NONE);
        }
        notes.addAll(times.notes());
        return TurnOfYear.corrected(this, times, notes);
    }

    /** Lists the columns of text and of places, which tell rows of one time apart. */
    List<Integer> labels(TimeCells times) {
        Set<Integer> across =
                layout.across().map(found -> found.measures().keySet()).orElse(Set.of());
        return IntStream.range(0, layout.header().size())
                .filter(column -> !times.columns().contains(column)
                        && !across.contains(column)
                        && (!layout.mostly(column, Cells::isFigure)
                                || ColumnNames.PLACE.fits(layout.header().get(column))))
                .boxed()
                .toList();
    }
}
