package org.epihelm.files.data.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.epihelm.files.data.Row;
import org.epihelm.files.data.cells.Cells;
import org.epihelm.files.data.cells.ColumnNames;
import org.epihelm.files.data.cells.Numerals;
import org.epihelm.files.data.cells.TimeText;

/** A table with the years one way, and the months or weeks the other. */
final class CrossTable {
    private static final int FEWEST_PARTS = 3;
    private static final Pattern COPY = Pattern.compile(" \\(\\d+\\)$");

    private final Layout layout;
    private final TimeColumns columns;

    /** The header, without what tells repeated names apart. */
    private final List<String> heads;

    /** By column: a year in the row above the header, which holds until the next. Empty if that row has not several. */
    private final List<String> yearsAbove = new ArrayList<>();

    private CrossTable(Layout layout) {
        this.layout = layout;
        columns = new TimeColumns(layout);
        heads = layout.header().stream()
                .map(name -> COPY.matcher(name).replaceFirst(""))
                .toList();
        Row above = layout.titles().isEmpty()
                ? new Row(0, List.of())
                : layout.titles().get(layout.titles().size() - 1);
        boolean several = above.cells().stream().filter(YearPart::isYear).count() > 1;
        String year = "";
        for (int column = 0; column < heads.size(); column++) {
            year = above.cell(column).isEmpty()
                    ? year
                    : several && YearPart.isYear(above.cell(column)) ? above.cell(column) : "";
            yearsAbove.add(year);
        }
    }

    /** Returns the layout with its times, if its header is that of such a table. */
    static Optional<Layout> of(Layout layout) {
        if (layout.sample().isEmpty()) {
            return Optional.empty();
        }
        CrossTable table = new CrossTable(layout);
        return table.yearsAcross()
                .or(() -> table.partsAcross(YearPart.MONTH))
                .or(() -> table.partsAcross(YearPart.WEEK))
                .map(layout::with);
    }

    private Optional<Layout.Across> yearsAcross() {
        SortedMap<Integer, String> measures = new TreeMap<>();
        layout.columns().filter(column -> !Cells.namesTotal(heads.get(column))).forEach(column -> {
            Matcher year = YearPart.YEAR.matcher(heads.get(column));
            if (!yearsAbove.get(column).isEmpty()) {
                measures.put(column, heads.get(column));
            } else if (year.matches() && !TimeText.isDate(heads.get(column).replaceFirst("^\\d{4}[-/]\\d\\d$", ""))) {
                measures.put(
                        column,
                        (year.group(1) + " " + year.group(4))
                                .replaceAll("[^\\p{L}]+", " ")
                                .strip());
            }
        });
        if (measures.isEmpty() || layout.columns().anyMatch(column -> layout.mostly(column, TimeText::isDate))) {
            return Optional.empty();
        }
        return Stream.of(YearPart.values())
                .flatMap(part -> columns.holding(part).stream()
                        .filter(down -> !measures.containsKey(down)
                                && part.number(heads.get(down)) == 0
                                && part.number(layout.sample().get(0).cell(down)) > 0)
                        .mapToObj(down -> {
                            List<Integer> order = layout.cells(down).stream()
                                    .map(part::number)
                                    .filter(number -> number > 0)
                                    .toList();
                            IntFunction<String> year = column ->
                                    yearsAbove.get(column).isEmpty() ? heads.get(column) : yearsAbove.get(column);
                            int first = part.firstOfSeason(order);
                            return new Layout.Across(
                                    measures,
                                    new TimeCells(
                                                    heads.get(down),
                                                    List.of(down),
                                                    (row, column) -> part.in(year.apply(column), row.cell(down), first),
                                                    List.of(
                                                            "The " + part.noun
                                                                    + "s run down and the years across, and are read as one series."))
                                            .unlessShifted(part.wrap(order)
                                                    && !YearPart.isSeason(year.apply(measures.firstKey()))));
                        }))
                .findFirst();
    }

    private Optional<Layout.Across> partsAcross(YearPart part) {
        OptionalInt down = columns.years(0);
        boolean yearsOnTop = yearsAbove.stream().anyMatch(year -> !year.isEmpty());
        boolean numbered = (down.isPresent() && ColumnNames.YEAR.fits(heads.get(down.getAsInt()))) || yearsOnTop;
        int highest = heads.stream().mapToInt(YearPart.WEEK::number).max().orElse(0);
        SortedMap<Integer, String> parts = new TreeMap<>();
        layout.columns()
                .filter(column -> part.isNamedBy(heads.get(column))
                        || (numbered
                                && Numerals.isDigits(heads.get(column))
                                && part.number(heads.get(column)) > 0
                                && (part == YearPart.MONTH ? highest == 12 : highest > 12)))
                .forEach(column -> parts.put(column, ""));
        if (parts.size() < FEWEST_PARTS) {
            return Optional.empty();
        }
        List<Integer> order = parts.keySet().stream()
                .map(column -> part.number(heads.get(column)))
                .toList();
        int first = part.firstOfSeason(order);
        Optional<String> titled = YearPart.yearIn(layout.titles());
        TimeCells times = yearsOnTop
                ? new TimeCells(
                        part.noun,
                        List.of(),
                        (row, column) -> part.in(yearsAbove.get(column), heads.get(column), first),
                        List.of())
                : down.isPresent()
                        ? new TimeCells(
                                part.noun,
                                List.of(down.getAsInt()),
                                (row, column) -> part.in(row.cell(down.getAsInt()), heads.get(column), first),
                                List.of("The years run down and the " + part.noun
                                        + "s across, and are read as one series."))
                        : new TimeCells(
                                part.noun,
                                List.of(),
                                (row, column) -> titled.map(year -> part.in(year, heads.get(column), first))
                                        .orElse(
                                                part == YearPart.WEEK
                                                        ? String.valueOf(part.number(heads.get(column)))
                                                        : heads.get(column)),
                                titled.map(TimeColumns::fromTitle).stream().toList());
        return Optional.of(new Layout.Across(
                parts,
                times.unlessShifted(!yearsOnTop
                        && part.wrap(order)
                        && (down.isPresent()
                                ? !layout.mostly(down.getAsInt(), YearPart::isSeason)
                                : titled.isPresent()))));
    }
}
