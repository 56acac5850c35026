package org.epihelm.report.export;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.report.Figure;
import org.epihelm.report.Page;
import org.epihelm.report.Passage;
import org.epihelm.report.Plate;
import org.epihelm.report.Table;

/** A page as files: a PNG for each figure, and a CSV for each figure and table. */
@Internal
public final class PageFiles {
    private static final int LONGEST_STEM = 60;

    private PageFiles() {}

    /** Returns the contents by file name. The names hold only letters, digits and hyphens. */
    public static Map<String, byte[]> of(Page page, Table.Dialect dialect) {
        return of(
                page,
                page.reading().stream()
                        .flatMap(passage -> passage instanceof Passage.Warning caution
                                ? Stream.of(caution.text())
                                : Stream.<String>empty())
                        .collect(Collectors.joining(" ")),
                dialect);
    }

    /** As the other {@code of}, with the given warning under each figure in place of the page's own. */
    public static Map<String, byte[]> of(Page page, String warning, Table.Dialect dialect) {
        Map<String, byte[]> files = new LinkedHashMap<>();
        page.charts()
                .forEach(chart -> put(
                        files,
                        chart.title(),
                        ".png",
                        Figure.of(chart).warning(warning).png(Figure.PRINT_DPI)));
        page.plates()
                .forEach(plate -> put(
                        files,
                        plate.title(),
                        ".png",
                        Figure.of(plate, Plate.Angle.USUAL).warning(warning).png(Figure.PRINT_DPI)));
        numbers(page)
                .forEach(listing ->
                        put(files, listing.title(), ".csv", listing.table().csv(dialect)));
        return files;
    }

    /** Lists the page's tables, and then the numbers of its figures. */
    public static List<Passage.Listing> numbers(Page page) {
        return Stream.of(
                        page.tables().stream(),
                        page.charts().stream().map(chart -> new Passage.Listing(chart.title(), chart.table())),
                        page.plates().stream().map(plate -> new Passage.Listing(plate.title(), plate.table())))
                .flatMap(listings -> listings)
                .toList();
    }

    /** Returns a file name, without an extension, made from the words of {@code title}. */
    public static String stem(String title) {
        String plain = java.text.Normalizer.normalize(title.replace("√", "sqrt "), java.text.Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT);
        String stem = plain.replaceAll("[^\\p{L}\\p{Nd}]+", "-");
        stem = stem.substring(0, Math.min(LONGEST_STEM, stem.length())).replaceAll("^-|-$", "");
        return stem.isEmpty() ? "untitled" : stem;
    }

    private static void put(Map<String, byte[]> files, String title, String extension, byte[] content) {
        // A JVM started without a UTF-8 locale cannot name a file in any other letters.
        String stem = stem(title.replaceAll("[^\\p{ASCII}√₀-₉]", " "));
        String name = stem + extension;
        for (int copy = 2; files.containsKey(name); copy++) {
            name = stem + "-" + copy + extension;
        }
        files.put(name, content);
    }
}
