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
 */
@Internal
public record TimeCells(
        String title, List<Integer> columns, BiFunction<Row, Integer, String> text, List<String> notes) {}
