package org.epihelm.app.figure;

import java.util.Optional;
import java.util.function.Supplier;
import org.epihelm.report.Figure;
import org.epihelm.report.Passage;
import org.epihelm.report.Table;

/** A figure or a table, as it stands at the moment, ready to export. */
public record Exhibit(String title, Optional<Figure> figure, Supplier<Table> table) {
    public static Exhibit of(Figure figure, Supplier<Table> table) {
        return new Exhibit(figure.title(), Optional.of(figure), table);
    }

    public static Exhibit of(Passage.Listing listing) {
        return of(listing.title(), listing::table);
    }

    public static Exhibit of(String title, Supplier<Table> table) {
        return new Exhibit(title, Optional.empty(), table);
    }
}
