package org.epihelm.files.data.layout;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.epihelm.files.data.Row;
import org.epihelm.files.data.cells.Cells;
import org.epihelm.files.data.cells.MonthNames;
import org.epihelm.files.data.cells.Numerals;

/** A week or a month, whose year is written elsewhere. */
enum YearPart {
    WEEK("week", 53),
    MONTH("month", 12);

    /** A year, or a season such as 2018/19, with any words around it. */
    static final Pattern YEAR = Pattern.compile("(\\D*?)((?:19|20)\\d\\d)(\\h?[-/–]\\h?(?:\\d\\d){1,2})?(\\D*)");

    private static final Pattern MARKED_WEEK = Pattern.compile(
            "(?i)(?:[kce]?w|wk|week|woche|se?|sem|semana|semaine|minggu(?: ke)?)[-._\\h]*(\\d\\d?)\\*?");
    private static final Pattern IN_TITLE = Pattern.compile("(?<!\\d)(?:19|20)\\d\\d(?!\\d)");

    static final String NOT_CALENDAR =
            "Its years do not start in January, and it does not say which calendar years each spans. Write them as seasons, such as 2018-19.";

    final String noun;
    private final int most;

    YearPart(String noun, int most) {
        this.noun = noun;
        this.most = most;
    }

    static boolean isSeason(String cell) {
        Matcher parts = YEAR.matcher(cell);
        return parts.matches() && parts.group(3) != null;
    }

    static boolean isYear(String cell) {
        return cell.matches("(19|20)\\d\\d(\\h?[-/–]\\h?(\\d\\d){1,2})?\\*?");
    }

    /** Returns the year that the rows above a table name, if they name only one. */
    static Optional<String> yearIn(List<Row> titles) {
        List<String> years = titles.stream()
                .flatMap(row -> row.cells().stream())
                .flatMap(cell -> IN_TITLE.matcher(cell).results())
                .map(year -> year.group())
                .distinct()
                .toList();
        return years.size() == 1 ? Optional.of(years.get(0)) : Optional.empty();
    }

    /** Says whether a cell says by itself that it is such a part. */
    boolean isNamedBy(String cell) {
        return this == MONTH
                ? MonthNames.of(cell.replace("*", "")) > 0
                : MARKED_WEEK.matcher(cell).matches();
    }

    /** Returns its number, or 0. */
    int number(String cell) {
        if (Numerals.isDigits(cell)) {
            return cell.length() <= 2 && Integer.parseInt(cell) <= most ? Integer.parseInt(cell) : 0;
        }
        Matcher week = MARKED_WEEK.matcher(cell);
        return this == MONTH
                ? MonthNames.of(cell.replace("*", ""))
                : week.matches()
                        ? Integer.parseInt(week.group(1))
                        : cell.matches("\\d\\d?\\.0") ? (int) Double.parseDouble(cell) : 0;
    }

    /** Returns the part that a season starts with, from the parts of one in their order. If they do not tell, it is the middle of the year. */
    int firstOfSeason(List<Integer> numbers) {
        return wrap(numbers) ? numbers.get(0) : most / 2 + 1;
    }

    /** Says whether parts in this order go on past the end of a calendar year, and do not start with one. */
    boolean wrap(List<Integer> numbers) {
        return !numbers.isEmpty()
                && numbers.get(0) > 1
                && IntStream.range(1, numbers.size())
                        .anyMatch(i -> numbers.get(i) == 1 && numbers.get(i - 1) >= most - 1);
    }

    /** Writes the time, or else what stands in its place, such as "Total". A season starts with the part {@code firstOfSeason}. */
    String in(String year, String cell, int firstOfSeason) {
        Matcher parts = YEAR.matcher(year.replaceFirst("\\.0$", ""));
        int number = number(cell);
        if (!parts.matches() || Cells.namesTotal(year)) {
            return year;
        }
        if (number == 0) {
            return Numerals.isNumber(cell) ? year + ", " + noun + " " + cell : cell;
        }
        return (Integer.parseInt(parts.group(2)) + (parts.group(3) != null && number < firstOfSeason ? 1 : 0))
                + (this == WEEK ? " week " : "-M")
                + number;
    }
}
