package org.epihelm.files.data.series;

import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.epihelm.files.data.DataException;
import org.epihelm.files.data.DateForm;
import org.epihelm.files.data.cells.ColumnNames;
import org.epihelm.files.data.cells.Columns;
import org.epihelm.files.data.cells.Numerals;
import org.epihelm.files.data.cells.TimeText;

/** Decides the form of a column of times from all of its cells. */
final class TimeVote {
    /** Numbers that all lie between these are serial dates, from 1954 to 2064: no outbreak has so many days. */
    private static final double LEAST_SERIAL = 20_000;

    private static final double MOST_SERIAL = 60_000;

    /** The wrong reading spreads the same rows over this many times as long. */
    private static final double SCATTERED = 10;

    /** Numbers are dates, weeks or months if this share of them can be. The others are then reported. */
    private static final double NEARLY_ALL = 0.8;

    private static final int MOST_TIMES = 1_000_000;
    private static final int MOST_REMEMBERED = 10_000;

    private final OpenTable table;
    private final String title;
    private final Map<String, Set<DateForm>> cells = new LinkedHashMap<>();
    private final Set<String> others = new HashSet<>();

    TimeVote(OpenTable table, String title) {
        this.table = table;
        this.title = title;
    }

    static boolean isSerial(String cell) {
        double number = Numerals.parse(cell);
        return number >= LEAST_SERIAL && number <= MOST_SERIAL;
    }

    /** Takes a cell into account, and says whether it is a time in some form. */
    boolean offer(String cell) {
        if (cells.containsKey(cell) || others.contains(cell)) {
            return cells.containsKey(cell);
        }
        Set<DateForm> forms = EnumSet.allOf(DateForm.class);
        forms.removeIf(form -> Double.isNaN(TimeText.parse(cell, form)));
        if (!forms.isEmpty()) {
            cells.put(cell, forms);
        } else if (others.size() < MOST_REMEMBERED) {
            others.add(cell);
        }
        if (cells.size() > MOST_TIMES) {
            throw table.fault(
                    "There are more than a million different times, which is the limit.", DataException.Mend.TIME);
        }
        return !forms.isEmpty();
    }

    long fitting(DateForm form) {
        return cells.values().stream().filter(forms -> forms.contains(form)).count();
    }

    /** Returns the first cell in a form. */
    String example(DateForm form) {
        return inForm(form).findFirst().orElse("");
    }

    DateForm decide() {
        Set<DateForm> forms = best(EnumSet.allOf(DateForm.class));
        if (forms.contains(DateForm.NUMBER)) {
            Set<DateForm> calendar = best(EnumSet.complementOf(EnumSet.of(DateForm.NUMBER, DateForm.SERIAL)));
            if ((double) fitting(calendar.iterator().next()) < NEARLY_ALL * (double) fitting(DateForm.NUMBER)) {
                return inForm(DateForm.NUMBER).allMatch(TimeVote::isSerial) ? DateForm.SERIAL : DateForm.NUMBER;
            }
            forms = calendar;
        }
        if (forms.containsAll(Set.of(DateForm.WEEK, DateForm.MMWR))) {
            forms.remove(seemMmwr() ? DateForm.WEEK : DateForm.MMWR);
        }
        if (forms.contains(DateForm.MONTH) && forms.size() > 1) {
            if (ColumnNames.WEEK.fits(title)) {
                forms.remove(DateForm.MONTH);
            } else if (ColumnNames.MONTH.fits(title) || runToDecember()) {
                return DateForm.MONTH;
            }
        }
        String dayOrMonth = inForm(DateForm.DMY)
                .filter(cell -> Math.abs(TimeText.parse(cell, DateForm.DMY) - TimeText.parse(cell, DateForm.MDY)) > 0)
                .findFirst()
                .orElse("");
        // No country writes the month first with dots.
        if (forms.contains(DateForm.DMY) && (dayOrMonth.isEmpty() || isDotted(dayOrMonth))) {
            forms.remove(DateForm.MDY);
        }
        if (forms.contains(DateForm.YMD) && forms.size() > 1) {
            double least = forms.stream()
                    .filter(form -> form != DateForm.YMD)
                    .mapToDouble(this::span)
                    .min()
                    .orElseThrow();
            if (span(DateForm.YMD) > SCATTERED * least) {
                forms.remove(DateForm.YMD);
            } else if (least > SCATTERED * span(DateForm.YMD)) {
                return DateForm.YMD;
            }
        }
        // Where each order has cells that the other cannot read, the column is mixed, and is read cell by cell.
        if (forms.size() > 1
                && !(forms.contains(DateForm.DMY)
                        && inForm(DateForm.DMY).anyMatch(cell -> Double.isNaN(TimeText.parse(cell, DateForm.MDY))))) {
            throw ambiguous(dayOrMonth.isEmpty() ? example(forms.iterator().next()) : dayOrMonth, forms);
        }
        return forms.iterator().next();
    }

    static boolean isDotted(String cell) {
        return cell.matches("\\d+\\.\\h?\\d+\\..*");
    }

    DataException ambiguous(String cell, Collection<DateForm> forms) {
        return table.fault(
                "The dates are ambiguous: " + cell + " could be "
                        + forms.stream()
                                .filter(form -> !Double.isNaN(TimeText.parse(cell, form)))
                                .map(form -> TimeText.date(TimeText.parse(cell, form)) + " (" + form.title() + ")")
                                .collect(Collectors.joining(" or "))
                        + ".",
                DataException.Mend.DATES);
    }

    private Set<DateForm> best(Set<DateForm> forms) {
        long most = forms.stream().mapToLong(this::fitting).max().orElse(0);
        forms.removeIf(form -> fitting(form) < most);
        return forms;
    }

    /** A year that one system gives 53 weeks leaves a gap in a column that goes by the other. Failing that, the names tell. */
    private boolean seemMmwr() {
        double iso = gaps(DateForm.WEEK);
        double mmwr = gaps(DateForm.MMWR);
        boolean named = ColumnNames.MMWR.fits(title)
                || table.layout().header().stream().anyMatch(name -> name.length() > 2 && ColumnNames.MMWR.fits(name));
        return !Columns.key(title).contains("iso")
                && (named || (mmwr == 0 && iso > 0 && !example(DateForm.WEEK).contains("-W")));
    }

    private double gaps(DateForm form) {
        return (double) DayMonthOrder.steps(times(form).sorted().toArray())
                .filter(step -> step > 7)
                .count();
    }

    /** Weeks would not stop at 12 and start again, or be just those twelve. */
    private boolean runToDecember() {
        double[] months = times(DateForm.MONTH).sorted().toArray();
        return DayMonthOrder.steps(months).allMatch(step -> step <= 62)
                && (months.length >= 12
                        || TimeText.date(months[0]).getYear()
                                < TimeText.date(months[months.length - 1]).getYear());
    }

    private double span(DateForm form) {
        DoubleSummaryStatistics times = times(form).summaryStatistics();
        return times.getMax() - times.getMin();
    }

    private DoubleStream times(DateForm form) {
        return inForm(form).mapToDouble(cell -> TimeText.parse(cell, form));
    }

    private Stream<String> inForm(DateForm form) {
        return cells.entrySet().stream()
                .filter(cell -> cell.getValue().contains(form))
                .map(Map.Entry::getKey);
    }
}
