package org.epihelm.report;

import java.util.List;
import java.util.Map;

/**
 * Keeps programs working that were written against an earlier release.
 *
 * @deprecated EpiHelm itself no longer uses this class.
 */
@Deprecated
public final class PageFiles {
    private PageFiles() {}

    public static Map<String, byte[]> of(Page page, Table.Dialect dialect) {
        return org.epihelm.report.export.PageFiles.of(page, dialect);
    }

    public static Map<String, byte[]> of(Page page, String warning, Table.Dialect dialect) {
        return org.epihelm.report.export.PageFiles.of(page, warning, dialect);
    }

    public static List<Passage.Listing> numbers(Page page) {
        return org.epihelm.report.export.PageFiles.numbers(page);
    }

    public static String stem(String title) {
        return org.epihelm.report.export.PageFiles.stem(title);
    }
}
