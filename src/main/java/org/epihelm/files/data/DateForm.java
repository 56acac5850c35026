package org.epihelm.files.data;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.util.Collection;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A way to write times. A week or a month stands for its last day, and a time of day is passed over. */
public enum DateForm {
    YMD("year first"),
    DMY("day first"),
    MDY("month first"),
    WEEK("ISO weeks"),
    MONTH("months"),
    SERIAL("spreadsheet serial dates"),
    NUMBER("plain numbers");

    static final LocalDate SERIAL_ZERO = LocalDate.of(1899, 12, 30);
    /** A year of two digits is taken from 1950 to 2049. */
    private static final int PIVOT = 50;

    private static final int FIRST_YEAR = 1500;
    private static final int LAST_YEAR = 2200;
    private static final int LONGEST = 60;
    private static final Pattern CLOCK = Pattern.compile(
            "(?i)(?:T|,?\\h+)\\d{1,2}:\\d\\d(?::\\d\\d(?:[.,]\\d+)?)?\\h*(?:[ap]m)?\\h*(?:Z|UTC|GMT)?(?:[-+]\\d\\d:?(?:\\d\\d)?)?$");
    private static final Pattern WEEKDAY = Pattern.compile("(?i)^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,?\\h+");
    private static final Pattern FILLER = Pattern.compile("(?i)(?<=\\d)(?:st|nd|rd|th|er)\\b|\\b(?:de|of)\\b");
    private static final Pattern PARTS = Pattern.compile(
            "(\\d{1,4}|\\p{L}{3,})[-/.,\\h]*+(?:(?<!\\d)|(?!\\d))(\\d{1,2}|\\p{L}{3,})[-/.,\\h]*+(?:(?<!\\d)|(?!\\d))(\\d{1,4})\\.?");
    private static final Pattern YEAR_WEEK = Pattern.compile("(?i)(\\d{4})[-/_\\h]?(?:k?w|cw|wk|week)?\\h?(\\d\\d?)");
    private static final Pattern WEEK_DAY = Pattern.compile("(\\d{4})-?W(\\d\\d)-?([1-7])");
    private static final Pattern WEEK_YEAR = Pattern.compile("(?i)(?:k?w|cw|wk|week)\\h?(\\d\\d?)[-/,\\h]+(\\d{4})");
    private static final Pattern YEAR_MONTH = Pattern.compile("(\\d{4})[-/M](\\d\\d?)");
    private static final Pattern MONTH_YEAR = Pattern.compile("(\\d\\d?(?=[-/])|\\p{L}{3,})[-/.\\h]+(\\d{4})");
    private static final Pattern DAY_NUMBER = Pattern.compile("(?i)^(?:day|tag|t)\\h*");

    private final String title;

    DateForm(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }

    /** Says whether a cell is a date in some form, and not just a number. */
    static boolean isDate(String cell) {
        return !Decimal.isNumber(cell)
                && Stream.of(YMD, DMY, MDY, WEEK, MONTH).anyMatch(form -> !Double.isNaN(form.parse(cell)));
    }

    /** Returns the days since 1970, or a plain number as it is, or NaN for text in another form. */
    double parse(String cell) {
        if (cell.length() > LONGEST || cell.chars().noneMatch(Character::isDigit)) {
            return Double.NaN;
        }
        try {
            return switch (this) {
                case YMD, DMY, MDY -> day(cell);
                case WEEK -> week(cell);
                case MONTH -> month(cell);
                case SERIAL -> plausible(SERIAL_ZERO.toEpochDay() + Math.floor(number(cell)));
                case NUMBER -> number(DAY_NUMBER.matcher(cell).replaceFirst(""));
            };
        } catch (DateTimeException e) {
            return Double.NaN;
        }
    }

    /** Reads a column of plain times with one decimal mark throughout: the only one that fits, or else {@code usual}. */
    static ToDoubleFunction<String> numbers(Collection<String> cells, Decimal usual) {
        Function<Decimal, ToDoubleFunction<String>> reader =
                mark -> cell -> mark.parse(DAY_NUMBER.matcher(cell).replaceFirst(""));
        return Stream.of(usual, Decimal.POINT, Decimal.COMMA)
                .map(reader)
                .filter(read -> cells.stream().mapToDouble(read).noneMatch(Double::isNaN))
                .findFirst()
                .orElse(NUMBER::parse);
    }

    private static double number(String cell) {
        double value = Decimal.POINT.parse(cell);
        return Double.isNaN(value) ? Decimal.COMMA.parse(cell) : value;
    }

    private double day(String cell) {
        String text = cell.indexOf(':') < 0 ? cell : CLOCK.matcher(cell).replaceFirst("");
        if (Decimal.isDigits(text)) {
            return this == YMD && text.length() == 8
                    ? date(text.substring(0, 4), text.substring(4, 6), text.substring(6))
                    : Double.NaN;
        }
        Matcher parts = PARTS.matcher(
                FILLER.matcher(WEEKDAY.matcher(text).replaceFirst("")).replaceAll(""));
        if (!parts.matches()) {
            return Double.NaN;
        }
        String a = parts.group(1);
        String b = parts.group(2);
        String c = parts.group(3);
        return this == YMD ? date(a, b, c) : this == DMY ? date(c, b, a) : date(c, a, b);
    }

    private static double date(String year, String month, String day) {
        if (!Decimal.isDigits(year) || year.length() % 2 == 1 || !Decimal.isDigits(day) || day.length() > 2) {
            return Double.NaN;
        }
        int number = Integer.parseInt(year);
        return days(LocalDate.of(
                year.length() == 4 ? number : number + (number < PIVOT ? 2000 : 1900),
                monthOf(month),
                Integer.parseInt(day)));
    }

    private static int monthOf(String text) {
        return Decimal.isDigits(text) ? Integer.parseInt(text) : MonthNames.of(text);
    }

    private static double week(String cell) {
        Matcher parts = WEEK_DAY.matcher(cell);
        if (parts.matches()) {
            return week(parts.group(1), parts.group(2), parts.group(3));
        }
        if (parts.usePattern(YEAR_WEEK).reset().matches()) {
            return week(parts.group(1), parts.group(2), "7");
        }
        return parts.usePattern(WEEK_YEAR).reset().matches() ? week(parts.group(2), parts.group(1), "7") : Double.NaN;
    }

    private static double week(String year, String week, String day) {
        return days(LocalDate.parse(
                year + (week.length() == 1 ? "-W0" : "-W") + week + "-" + day, DateTimeFormatter.ISO_WEEK_DATE));
    }

    private static double month(String cell) {
        Matcher parts = YEAR_MONTH.matcher(cell);
        int year = parts.matches() ? 1 : parts.usePattern(MONTH_YEAR).reset().matches() ? 2 : 0;
        return year == 0
                ? Double.NaN
                : days(YearMonth.of(Integer.parseInt(parts.group(year)), monthOf(parts.group(3 - year)))
                        .atEndOfMonth());
    }

    private static double days(LocalDate date) {
        return plausible((double) date.toEpochDay());
    }

    private static double plausible(double days) {
        return days >= LocalDate.of(FIRST_YEAR, 1, 1).toEpochDay()
                        && days < LocalDate.of(LAST_YEAR, 1, 1).toEpochDay()
                ? days
                : Double.NaN;
    }
}
