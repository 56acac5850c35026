package org.epihelm.files.data.cells;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.time.temporal.WeekFields;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.files.data.DateForm;
import org.epihelm.files.data.Decimal;

/** Reads one time in one form. A date is given as the days since 1970. */
@Internal
public final class TimeText {
    public static final LocalDate SERIAL_ZERO = LocalDate.of(1899, 12, 30);

    /** Arithmetic leaves serials this far below midnight. It is just under a second, so that 23:59:59 keeps its day. */
    private static final double HAIR = 1.1e-5;

    /** A year of two digits is taken from 1950 to 2049. */
    private static final int PIVOT = 50;

    private static final int MARCH_1900 = 61;

    private static final long FIRST_DAY = LocalDate.of(1500, 1, 1).toEpochDay();
    private static final long LAST_DAY = LocalDate.of(2199, 12, 31).toEpochDay();
    private static final int LONGEST = 60;
    private static final List<DateForm> CALENDAR =
            List.of(DateForm.YMD, DateForm.DMY, DateForm.MDY, DateForm.WEEK, DateForm.MMWR, DateForm.MONTH);
    private static final Pattern CLOCK = Pattern.compile(
            "(?i)(?:T|,?\\h+)\\d{1,2}:\\d\\d(?::\\d\\d(?:[.,]\\d+)?)?\\h*(?:[ap]m)?\\h*(?:Z|UTC|GMT)?(?:[-+]\\d\\d:?(?:\\d\\d)?)?$");
    private static final Pattern PERIOD = Pattern.compile(
            "(?i)^(?:\\d{4}-\\d\\d-\\d\\d/|\\d.*\\d(?:/|-)(?=\\d\\d?\\.\\d\\d?\\.\\d{4}$)|.*\\d.*(?:\\h-\\h|--|\\h?[–—~]\\h?|\\h(?:to|a|al|au|bis|s/d|t/m)\\h)|\\d\\d?-(?=\\d\\d?\\h\\p{L}))");
    private static final Pattern WEEKDAY = Pattern.compile("(?i)^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,?\\h+");
    private static final Pattern FILLER = Pattern.compile("(?i)(?<=\\d)(?:st|nd|rd|th|er)\\b|\\b(?:de|of)\\b|[日일]$");
    private static final Pattern PARTS = Pattern.compile(
            "(\\d{1,4}|\\p{L}{3,})[-/.,\\h年년]*+(?:(?<!\\d)|(?!\\d))(\\d{1,2}|\\p{L}{3,})[-/.,\\h月월]*+(?:(?<!\\d)|(?!\\d))(\\d{1,4})\\.?");
    private static final String WEEK_MARK = "(?:[kce]?w|wk|week|se?|semana|semaine|uge|v)";
    private static final Pattern YEAR_WEEK = Pattern.compile("(?i)(\\d{4})[-/_\\h]*" + WEEK_MARK + "?\\h?(\\d\\d?)");
    private static final Pattern WEEK_DAY = Pattern.compile("(\\d{4})-?W(\\d\\d)-?([1-7])");
    /** DHIS2 names the day on which a week starts, unless it is Monday. */
    private static final Pattern NAMED_WEEK = Pattern.compile("(\\d{4})(Tue|Wed|Thu|Fri|Sat|Sun)W(\\d\\d?)");

    private static final Pattern WEEK_YEAR = Pattern.compile("(?i)" + WEEK_MARK + "?\\h?(\\d\\d?)[-/,\\h]+(\\d{4})");
    private static final Pattern YEAR_MONTH = Pattern.compile(
            "(\\d{4})(?:[-/_\\h]*M(?=\\d)|[-/_年]|(?=\\d\\d$)|[.,\\h]+(?=\\p{L}))(\\d\\d?|\\p{L}{3,})[.月]?");
    private static final Pattern MONTH_YEAR = Pattern.compile(
            "(\\d\\d?(?=[-/]|\\.\\d{4}$)|\\p{L}{3,})(?:[-/.,'\\h]+(?:de\\h)?|(?<!\\d))(\\d{4}|(?<=\\p{L}\\.?[-/'])\\d\\d)");
    private static final Pattern QUARTER = Pattern.compile("(?i)(\\d{4})[-/\\h]?Q([1-4])|Q([1-4])[-/\\h]?(\\d{4})");
    private static final Pattern DAY_NUMBER = Pattern.compile("(?i)^(?:day|tag|t)\\h*");

    private TimeText() {}

    /** Says whether a cell is a date in some form, and not just a number. */
    public static boolean isDate(String cell) {
        return !Numerals.isNumber(cell) && CALENDAR.stream().anyMatch(form -> !Double.isNaN(parse(cell, form)));
    }

    /** Says whether a date names its day, and not a week or a month. */
    public static boolean namesDay(DateForm form) {
        return form == DateForm.YMD || form == DateForm.DMY || form == DateForm.MDY || form == DateForm.SERIAL;
    }

    /** Returns NaN for text in another form. A period from one date to another stands for its end. */
    public static double parse(String cell, DateForm form) {
        if (cell.length() > LONGEST || cell.chars().noneMatch(Character::isDigit)) {
            return Double.NaN;
        }
        try {
            return switch (form) {
                case YMD, DMY, MDY -> day(PERIOD.matcher(withoutClock(cell)).replaceFirst(""), form);
                case WEEK -> week(cell, WeekFields.ISO);
                case MMWR -> week(cell, WeekFields.of(DayOfWeek.SUNDAY, 4));
                case MONTH -> month(cell);
                case SERIAL -> serial(Numerals.parse(cell), SERIAL_ZERO);
                case NUMBER -> Numerals.parse(DAY_NUMBER.matcher(cell).replaceFirst(""));
            };
        } catch (DateTimeException e) {
            return Double.NaN;
        }
    }

    /** Returns the day of a spreadsheet's serial number, or NaN. Excel counts a 29 February 1900, so earlier days are one off. */
    public static double serial(double number, LocalDate zero) {
        return plausible((double) zero.toEpochDay()
                + Math.floor(number + HAIR)
                + (zero.equals(SERIAL_ZERO) && number < MARCH_1900 ? 1 : 0));
    }

    public static String withoutClock(String cell) {
        int colon = cell.indexOf(':');
        if (colon < 0) {
            return cell;
        }
        Matcher clock = CLOCK.matcher(cell).region(Math.max(0, colon - 5), cell.length());
        return clock.find() ? cell.substring(0, clock.start()) : cell;
    }

    /** Reads a column of plain times with one decimal mark throughout: the only one that fits, or else {@code usual}. */
    public static ToDoubleFunction<String> numbers(Collection<String> cells, Decimal usual) {
        Function<Decimal, ToDoubleFunction<String>> reader =
                mark -> cell -> Numerals.parse(DAY_NUMBER.matcher(cell).replaceFirst(""), mark);
        return Stream.of(usual, Decimal.POINT, Decimal.COMMA)
                .map(reader)
                .filter(read -> cells.stream().mapToDouble(read).noneMatch(Double::isNaN))
                .findFirst()
                .orElse(cell -> parse(cell, DateForm.NUMBER));
    }

    public static LocalDate date(double days) {
        return LocalDate.ofEpochDay((long) days);
    }

    private static double day(String text, DateForm form) {
        if (Numerals.isDigits(text)) {
            return form == DateForm.YMD && text.length() == 8
                    ? day(text.substring(0, 4), text.substring(4, 6), text.substring(6))
                    : Double.NaN;
        }
        Matcher named = NAMED_WEEK.matcher(text);
        if (form == DateForm.YMD && named.matches()) {
            return week(
                    named.group(1),
                    named.group(3),
                    7,
                    WeekFields.of(
                            DayOfWeek.from(DateTimeFormatter.ofPattern("EEE", Locale.ENGLISH)
                                    .parse(named.group(2))),
                            4));
        }
        Matcher parts = PARTS.matcher(
                FILLER.matcher(WEEKDAY.matcher(text).replaceFirst("")).replaceAll(""));
        if (!parts.matches()) {
            return Double.NaN;
        }
        String a = parts.group(1);
        String b = parts.group(2);
        String c = parts.group(3);
        return form == DateForm.YMD ? day(a, b, c) : form == DateForm.DMY ? day(c, b, a) : day(c, a, b);
    }

    private static double day(String year, String month, String day) {
        if (!Numerals.isDigits(year) || year.length() % 2 == 1 || !Numerals.isDigits(day) || day.length() > 2) {
            return Double.NaN;
        }
        return days(LocalDate.of(yearOf(year), monthOf(month), Integer.parseInt(day)));
    }

    private static int yearOf(String text) {
        int number = Integer.parseInt(text);
        return text.length() == 4 ? number : number + (number < PIVOT ? 2000 : 1900);
    }

    private static int monthOf(String text) {
        return Numerals.isDigits(text) ? Integer.parseInt(text) : MonthNames.of(text);
    }

    private static double week(String cell, WeekFields weeks) {
        Matcher parts = WEEK_DAY.matcher(cell);
        if (parts.matches()) {
            return week(parts.group(1), parts.group(2), Integer.parseInt(parts.group(3)), weeks);
        }
        if (parts.usePattern(YEAR_WEEK).reset().matches()) {
            // Five digits are a serial date.
            return cell.length() == 5 ? Double.NaN : week(parts.group(1), parts.group(2), 7, weeks);
        }
        return parts.usePattern(WEEK_YEAR).reset().matches()
                ? week(parts.group(2), parts.group(1), 7, weeks)
                : Double.NaN;
    }

    /** In both systems the first week is the one that holds 4 January. */
    private static double week(String year, String week, int day, WeekFields weeks) {
        LocalDate date =
                LocalDate.of(yearOf(year), 1, 4).with(weeks.dayOfWeek(), day).plusWeeks(Integer.parseInt(week) - 1L);
        return date.get(weeks.weekBasedYear()) == yearOf(year) ? days(date) : Double.NaN;
    }

    private static double month(String cell) {
        Matcher parts = QUARTER.matcher(cell);
        if (parts.matches()) {
            boolean yearFirst = parts.group(1) != null;
            return monthEnd(parts.group(yearFirst ? 1 : 4), 3 * Integer.parseInt(parts.group(yearFirst ? 2 : 3)));
        }
        int year = parts.usePattern(YEAR_MONTH).reset().matches()
                ? 1
                : parts.usePattern(MONTH_YEAR).reset().matches() ? 2 : 0;
        return year == 0 ? Double.NaN : monthEnd(parts.group(year), monthOf(parts.group(3 - year)));
    }

    private static double monthEnd(String year, int month) {
        return days(YearMonth.of(yearOf(year), month).atEndOfMonth());
    }

    private static double days(LocalDate date) {
        return plausible((double) date.toEpochDay());
    }

    private static double plausible(double days) {
        return days >= FIRST_DAY && days <= LAST_DAY ? days : Double.NaN;
    }
}
