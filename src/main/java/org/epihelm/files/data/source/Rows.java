package org.epihelm.files.data.source;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.epihelm.Internal;
import org.epihelm.analysis.Meter;
import org.epihelm.files.data.Row;
import org.epihelm.files.data.cells.TimeText;

/** A table that is read afresh each time, since it may be too large to keep. */
@Internal
public interface Rows {
    /** Passes on each row that is not empty, until {@code visitor} returns false. */
    void scan(Meter meter, Predicate<Row> visitor);

    /** Says whether a delimiter parts the cells, so that a stray one can shift a row. */
    default boolean isDelimited() {
        return false;
    }

    /** Says whether commas part the cells, which makes a decimal comma unlikely. */
    default boolean partedByCommas() {
        return false;
    }

    /** Returns the day that a spreadsheet's serial dates count from. */
    default LocalDate serialZero() {
        return TimeText.SERIAL_ZERO;
    }

    /** Returns sentences on what was taken for granted in opening it. */
    default List<String> notes() {
        return List.of();
    }

    default List<Row> first(int count) {
        List<Row> rows = new ArrayList<>();
        scan(Meter.NONE, row -> rows.add(row) && rows.size() < count);
        return rows;
    }
}
