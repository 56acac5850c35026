package org.epihelm.files.data;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.epihelm.analysis.Meter;

/** A table that is read afresh each time, since it may be too large to keep. */
interface Rows {
    /** Passes on each row that is not empty, until {@code visitor} returns false. */
    void scan(Meter meter, Predicate<Row> visitor);

    /** Says whether commas part the cells, which makes a decimal comma unlikely. */
    default boolean partedByCommas() {
        return false;
    }

    default List<Row> first(int count) {
        List<Row> rows = new ArrayList<>();
        scan(Meter.NONE, row -> rows.add(row) && rows.size() < count);
        return rows;
    }
}
