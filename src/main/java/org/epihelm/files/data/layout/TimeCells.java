package org.epihelm.files.data.layout;

import java.util.List;
import java.util.function.BiFunction;
import org.epihelm.Internal;
import org.epihelm.files.data.Row;

/**
 * Where the time of each value is written.
 *
 * @param title the words that head it, which may tell weeks from months
 * @param columns the columns that hold a part of the time
 * @param text gives the time of the cell in a row and a column
 * @param notes sentences on what was taken for granted
 * @param fault why the times cannot be told, or nothing
 */
@Internal
public record TimeCells(
        String title, List<Integer> columns, BiFunction<Row, Integer, String> text, List<String> notes, String fault) {
    TimeCells(String title, List<Integer> columns, BiFunction<Row, Integer, String> text, List<String> notes) {
        this(title, columns, text, notes, "");
    }

    /** Refuses years that are not seasons, if they are known not to be calendar years either. */
    TimeCells unlessShifted(boolean shifted) {
        return shifted ? new TimeCells(title, columns, text, notes, YearPart.NOT_CALENDAR) : this;
    }
}
