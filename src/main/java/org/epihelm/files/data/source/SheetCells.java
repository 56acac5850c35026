package org.epihelm.files.data.source;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.poi.ss.usermodel.DateUtil;
import org.epihelm.files.data.Row;
import org.epihelm.files.data.cells.Cells;
import org.epihelm.files.data.cells.Numerals;
import org.epihelm.files.data.cells.TimeText;
import org.epihelm.formula.Formula;

/** Writes the cells of a workbook as text, and copies a label down the rows that it is merged over. */
final class SheetCells {
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");
    private static final Pattern LOOKS_GROUPED = Pattern.compile("-?\\d{1,3}\\.\\d{3}");
    private static final Pattern YEAR = Pattern.compile("(19|20)\\d\\d");
    private static final int MONTH_AND_YEAR = 17;

    /** Cells of one column that are merged, by their lines. */
    record Merge(int column, long firstLine, long lastLine) {}

    private record Label(String text, long lastLine) {}

    private final LocalDate zero;
    private final Map<Long, List<Merge>> mergesByLine;
    private final Map<Integer, Label> running = new HashMap<>();
    private final Map<String, String> codes = new HashMap<>();

    SheetCells(LocalDate zero, List<Merge> merges) {
        this.zero = zero;
        mergesByLine = merges.stream().collect(Collectors.groupingBy(Merge::firstLine));
    }

    static LocalDate zero(boolean from1904) {
        return from1904 ? LocalDate.of(1904, 1, 1) : TimeText.SERIAL_ZERO;
    }

    /** A number that is shown as a date is given as an ISO date, one that is shown as a month as that month, and a time of day as such. */
    String number(double value, int formatId, String format) {
        String code = codes.computeIfAbsent(
                format, all -> LITERALS.matcher(all).replaceAll("").toLowerCase(Locale.ROOT));
        boolean calendar = isDateFormat(formatId) || code.contains("d") || code.contains("y") || code.contains("mmm");
        boolean temporal = DateUtil.isValidExcelDate(value)
                && (isDateFormat(formatId) || DateUtil.isADateFormat(formatId, format));
        if (temporal && !calendar) {
            return LocalTime.MIDNIGHT
                    .plusSeconds(Math.round(value % 1 * Duration.ofDays(1).toSeconds()))
                    .toString();
        }
        double day = temporal ? TimeText.serial(value, zero) : Double.NaN;
        if (!Double.isNaN(day)) {
            LocalDate date = TimeText.date(day);
            boolean month = formatId == MONTH_AND_YEAR
                    || (code.contains("m") && !code.contains("d") && !isDateFormat(formatId));
            return month && date.getDayOfMonth() == 1 ? date.getYear() + "-M" + date.getMonthValue() : date.toString();
        }
        // One more zero tells a decimal point from a mark of thousands.
        String plain = Formula.of(value).text();
        return LOOKS_GROUPED.matcher(plain).matches() ? plain + "0" : plain;
    }

    /** Takes the rows in order. A merged number is not repeated, since it would be counted twice; a year is. */
    Row row(long line, List<String> texts) {
        Row row = new Row(line, texts);
        for (Merge merge : mergesByLine.getOrDefault(line, List.of())) {
            String text = row.cell(merge.column());
            if (!text.isEmpty()
                    && (!Numerals.isNumber(text) || YEAR.matcher(text).matches())) {
                running.put(merge.column(), new Label(text, merge.lastLine()));
            }
        }
        running.values().removeIf(label -> label.lastLine() < line);
        if (running.isEmpty() || Cells.filled(row) == 0) {
            return row;
        }
        List<String> cells = new ArrayList<>(texts);
        running.forEach((column, label) -> {
            cells.addAll(Collections.nCopies(Math.max(0, column + 1 - cells.size()), ""));
            cells.set(column, label.text());
        });
        return new Row(line, cells);
    }

    /** The built-in formats of dates, East Asian and Thai ones included (ECMA-376, part 1, 18.8.30). */
    private static boolean isDateFormat(int id) {
        return (id >= 14 && id <= 17)
                || id == 22
                || (id >= 27 && id <= 31)
                || (id >= 34 && id <= 36)
                || (id >= 50 && id <= 58)
                || (id >= 71 && id <= 74)
                || id == 77
                || id == 81;
    }
}
