package org.epihelm.files.data;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Which series to take from a table. An empty name or an absent form is left to be found.
 *
 * @param value the column of values, or in a wide table the label of a row
 * @param where the value that each of these columns must have
 * @param sum whether several rows for one time are added up
 * @param count if present, each row is one case, and the rows are counted in these periods
 */
public record Query(
        String time,
        String value,
        Map<String, String> where,
        boolean sum,
        @Nullable DateForm dates,
        @Nullable Decimal decimal,
        @Nullable CountPeriod count) {
    public Query(
            String time,
            String value,
            Map<String, String> where,
            boolean sum,
            @Nullable DateForm dates,
            @Nullable Decimal decimal) {
        this(time, value, where, sum, dates, decimal, null);
    }

    /** Adds a filter. */
    public Query where(String column, String kept) {
        Map<String, String> more = new LinkedHashMap<>(where);
        more.put(column, kept);
        return new Query(time, value, more, sum, dates, decimal, count);
    }

    public static Query of(String value) {
        return new Query("", value, Map.of(), false, null, null);
    }
}
