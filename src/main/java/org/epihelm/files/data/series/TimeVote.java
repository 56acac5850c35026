package org.epihelm.files.data;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Decides the form of a column of times from all of its cells. */
final class DateVote {
    /** Numbers that all lie between these are serial dates, from 1954 to 2064: no outbreak has so many days. */
    private static final double LEAST_SERIAL = 20_000;

    private static final double MOST_SERIAL = 60_000;
    /** With years of two digits, the wrong reading spreads the same rows over this many times as long. */
    private static final double SCATTERED = 10;

    private static final String WEEK = "week|woche|semaine|semana|minggu|kw";
    private static final String MONTH = "month|monat|mois";
    private static final int MOST_REMEMBERED = 200_000;

    private final String file;
    private final String column;
    private final boolean stated;
    private final Map<DateForm, DoubleSummaryStatistics> possible = new EnumMap<>(DateForm.class);
    private final Map<String, Boolean> seen = new HashMap<>();
    private String example = "";
    private String dayOrMonth = "";

    DateVote(String file, String column, @Nullable DateForm form) {
        this.file = file;
        this.column = Columns.key(column);
        stated = form != null;
        (form == null ? List.of(DateForm.values()) : List.of(form))
                .forEach(each -> possible.put(each, new DoubleSummaryStatistics()));
    }

    /** Takes a cell into account. Returns false, and changes nothing, if it is not a time like those before it. */
    boolean accept(String cell) {
        if (seen.size() > MOST_REMEMBERED) {
            seen.clear();
        }
        return seen.computeIfAbsent(cell, this::weigh);
    }

    String example() {
        return example;
    }

    boolean namesALongUnit() {
        return column.matches(".*(" + WEEK + "|" + MONTH + "|year|jahr).*");
    }

    DateForm decide() {
        Set<DateForm> forms = EnumSet.copyOf(possible.keySet());
        DoubleSummaryStatistics numbers = possible.get(DateForm.NUMBER);
        if (stated) {
            return forms.iterator().next();
        }
        boolean weekly = column.matches(".*(" + WEEK + ").*");
        if (numbers != null) {
            return forms.contains(DateForm.YMD)
                    ? DateForm.YMD
                    : weekly && forms.contains(DateForm.WEEK)
                            ? DateForm.WEEK
                            : numbers.getMin() >= LEAST_SERIAL && numbers.getMax() <= MOST_SERIAL
                                    ? DateForm.SERIAL
                                    : DateForm.NUMBER;
        }
        if (forms.contains(DateForm.WEEK)
                && forms.contains(DateForm.MONTH)
                && (weekly || column.matches(".*(" + MONTH + ").*"))) {
            return weekly ? DateForm.WEEK : DateForm.MONTH;
        }
        // No country writes the month first with dots.
        if (forms.contains(DateForm.DMY) && (dayOrMonth.isEmpty() || example.matches("\\d+\\.\\h?\\d+\\..*"))) {
            forms.remove(DateForm.MDY);
        }
        if (forms.contains(DateForm.YMD) && forms.size() > 1) {
            double others = forms.stream()
                    .filter(form -> form != DateForm.YMD)
                    .mapToDouble(this::span)
                    .min()
                    .orElseThrow();
            if (span(DateForm.YMD) > SCATTERED * others) {
                forms.remove(DateForm.YMD);
            } else if (others > SCATTERED * span(DateForm.YMD)) {
                return DateForm.YMD;
            }
        }
        if (forms.size() > 1) {
            String cell = dayOrMonth.isEmpty() ? example : dayOrMonth;
            throw new DataException(
                    file,
                    "The dates are ambiguous: " + cell + " could be "
                            + forms.stream()
                                    .map(form ->
                                            LocalDate.ofEpochDay((long) form.parse(cell)) + " (" + form.title() + ")")
                                    .collect(Collectors.joining(" or "))
                            + ".",
                    DataException.Mend.DATES);
        }
        return forms.iterator().next();
    }

    private double span(DateForm form) {
        DoubleSummaryStatistics times = requireNonNull(possible.get(form));
        return times.getMax() - times.getMin();
    }

    private boolean weigh(String cell) {
        Map<DateForm, Double> readings = new EnumMap<>(DateForm.class);
        possible.keySet().forEach(form -> readings.put(form, form.parse(cell)));
        readings.values().removeIf(time -> time.isNaN());
        if (readings.isEmpty()) {
            return false;
        }
        possible.keySet().retainAll(readings.keySet());
        readings.forEach((form, time) -> requireNonNull(possible.get(form)).accept(time));
        example = example.isEmpty() ? cell : example;
        if (dayOrMonth.isEmpty() && !Objects.equals(readings.get(DateForm.DMY), readings.get(DateForm.MDY))) {
            dayOrMonth = cell;
        }
        return true;
    }
}
