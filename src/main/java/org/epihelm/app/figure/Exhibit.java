package org.epihelm.app.figure;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.epihelm.report.Passage;
import org.epihelm.report.Table;

/**
 * A figure or a table, as it stands at the moment, ready to export.
 *
 * @param png paints it with a warning underneath, unless it is only a table
 */
public record Exhibit(String title, Optional<Function<String, byte[]>> png, Supplier<Table> table) {
    public static Exhibit of(Passage.Listing listing) {
        return of(listing.title(), listing::table);
    }

    public static Exhibit of(String title, Supplier<Table> table) {
        return new Exhibit(title, Optional.empty(), table);
    }
}
