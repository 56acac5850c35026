package org.epihelm.files.data.series;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.epihelm.files.data.DataException;
import org.epihelm.files.data.Decimal;
import org.epihelm.formula.Formula;
import org.epihelm.model.CensoredValue;
import org.epihelm.model.TimeSeries;

/** Turns the tallies of a series into its values, deciding from all of them what dashes, codes and totals are. */
final class Values {
    /** A dash between counts this large is no zero. */
    private static final double LARGE = 100;

    private static final double SMALL = 5;

    private static final int FEWEST_FOR_A_TOTAL = 6;

    /** One row is the total of the others if it is at this share of the times that can tell, and those amount to the next. */
    private static final double NEARLY_ALWAYS = 0.8;

    private static final double BEYOND_CHANCE = 20;

    /** A total may hold this share of cases that none of its parts has. */
    private static final double UNASSIGNED = 0.05;

    private final OpenTable table;
    private final SortedMap<Double, Tally> tallies;
    private final Decimal mark;
    private final List<String> notes;

    Values(OpenTable table, SortedMap<Double, Tally> tallies, Decimal mark, List<String> notes) {
        this.table = table;
        this.tallies = tallies;
        this.mark = mark;
        this.notes = notes;
    }

    /** {@code hasZeros} says whether the table writes a zero as a number anywhere among these values. */
    TimeSeries series(boolean dated, boolean hasZeros) {
        tallies.values().stream()
                .filter(tally -> tally.totalLine > 0)
                .findFirst()
                .ifPresent(tally -> notes.add("Rows that are labelled as a total, such as line " + tally.totalLine
                        + ", are left out of the sum."));
        double parts = tallies.values().stream()
                .filter(tally -> tally.totalLine > 0)
                .mapToDouble(tally -> tally.sum(Decimal.POINT) + tally.high)
                .sum();
        double totals = tallies.values().stream()
                .mapToDouble(tally -> tally.totalLeftOut)
                .sum();
        if (parts < (1 - UNASSIGNED) * totals) {
            notes.add("The other rows add up to only " + Math.round(100 * parts / totals)
                    + "% of those totals. To take the totals, choose their rows.");
        }
        double lastReport = lastReport();
        boolean onlyLargest = oneRowIsTheTotal();
        boolean whole = tallies.values().stream().allMatch(tally -> tally.sum(mark) == Math.rint(tally.sum(mark)));
        boolean dashIsZero = whole && !hasZeros && zerosWouldFit();
        boolean codesAreNumbers = tallies.values().stream().anyMatch(tally -> tally.negative);
        List<TimeSeries.Point> points = new ArrayList<>();
        List<CensoredValue> censored = new ArrayList<>();
        long partial = 0;
        double doubt = 0;
        for (Map.Entry<Double, Tally> entry : tallies.entrySet()) {
            Tally tally = entry.getValue();
            int known = tally.numbers
                    + tally.suppressed
                    + (dashIsZero && entry.getKey() <= lastReport ? tally.dashes : 0)
                    + (codesAreNumbers ? tally.codes : 0);
            double sum = tally.sum(mark) + (codesAreNumbers ? tally.codeSum : 0);
            double high = tally.high - (whole && tally.high == Math.rint(tally.high) ? tally.open : 0);
            partial += known > 0 && known < tally.rows && !onlyLargest ? 1 : 0;
            if (onlyLargest && tally.numbers > 0) {
                points.add(new TimeSeries.Point(entry.getKey(), tally.largest(mark)));
            } else if (high > tally.low && sum < high - tally.low) {
                censored.add(new CensoredValue(entry.getKey(), sum + tally.low, sum + high));
            } else if (known > 0) {
                double middle = (tally.low + Math.max(tally.low, high)) / 2;
                doubt = Math.max(doubt, high - middle);
                points.add(new TimeSeries.Point(entry.getKey(), sum + (whole ? Math.rint(middle) : middle)));
            }
        }
        if (points.isEmpty()) {
            throw table.fault(
                    "Every value in the chosen rows is " + (censored.isEmpty() ? "missing." : "suppressed."),
                    DataException.Mend.VALUE);
        }
        count("Missing values left out", (long) tallies.size() - points.size() - censored.size());
        long zeros = dashIsZero
                ? tallies.entrySet().stream()
                        .filter(entry -> entry.getKey() <= lastReport)
                        .mapToInt(entry -> entry.getValue().dashes)
                        .sum()
                : 0;
        count("Dashes, read as zero", zeros);
        count("Dashes, read as missing and not as zero", total(tally -> tally.dashes) - zeros);
        count(
                codesAreNumbers
                        ? "Values such as −99, kept as numbers, though they may stand for missing ones"
                        : "Codes such as −99, read as missing",
                total(tally -> tally.codes));
        count("Suppressed values with no bound, read as missing", total(tally -> tally.withheld));
        count("Suppressed values, left out of the numbers and fitted as lying within their bounds", censored.size());
        count("Sums with a missing value in some row", partial);
        count(
                "Negative values, kept as they are",
                points.stream().filter(point -> point.value() < 0).count());
        if (doubt > 0) {
            notes.add("A suppressed part of a larger sum counts as the middle of its range, so a sum may be off by "
                    + Formula.of(Math.ceil(doubt)).text() + ".");
        }
        return new TimeSeries(dated, points, censored);
    }

    /** A country beside its provinces doubles the sum, and beside their districts too it trebles it. */
    private boolean oneRowIsTheTotal() {
        for (int levels = 2; levels <= 4; levels++) {
            int times = levels;
            List<Tally> telling = tallies.values().stream()
                    .filter(tally -> tally.nonzero > times)
                    .toList();
            List<Tally> exact = telling.stream()
                    .filter(tally -> Math.abs(tally.sum(mark) - times * tally.largest(mark))
                            < 1e-9 * tally.sum(mark) + tally.high)
                    .toList();
            long near = telling.stream()
                    .filter(tally -> tally.rows > times
                            && Math.abs(tally.sum(mark) / times - tally.largest(mark))
                                    <= UNASSIGNED / 2 * tally.largest(mark))
                    .count();
            if (!exact.isEmpty()
                    && exact.size() >= NEARLY_ALWAYS * telling.size()
                    && exact.stream().mapToDouble(tally -> tally.largest(mark)).sum() >= BEYOND_CHANCE
                    && exact.size() > 1) {
                notes.add("At each time one row, such as line " + exact.get(0).lineOfLargest
                        + ", is the total of the others. Only that row is used, since adding them all would count each case "
                        + (times == 2 ? "twice." : times + " times."));
                return true;
            }
            if (times == 2 && near > 0 && (double) near >= NEARLY_ALWAYS * telling.size()) {
                notes.add(
                        "One row, such as line " + telling.get(telling.size() - 1).lineOfLargest
                                + ", is about the sum of the others at its time. If it is their total, this sum counts each case twice: choose rows instead.");
                return false;
            }
        }
        return false;
    }

    /** Several dashes at the end, after a count that is not small, are periods still to come. */
    private double lastReport() {
        Optional<Map.Entry<Double, Tally>> last = tallies.entrySet().stream()
                .filter(entry -> entry.getValue().numbers > 0)
                .reduce((earlier, later) -> later);
        return last.filter(entry -> entry.getValue().sum(mark) >= SMALL
                        && tallies.tailMap(entry.getKey()).size() > 2)
                .map(Map.Entry::getKey)
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** A running total does not go back to zero, and large counts seldom do. */
    private boolean zerosWouldFit() {
        List<Tally> all = tallies.values().stream()
                .filter(tally -> tally.numbers + tally.dashes > 0)
                .toList();
        double[] values = all.stream()
                .filter(tally -> tally.numbers > 0)
                .mapToDouble(tally -> tally.sum(mark))
                .toArray();
        boolean rising = values.length >= FEWEST_FOR_A_TOTAL
                && DayMonthOrder.steps(values).allMatch(step -> step >= 0);
        return IntStream.range(1, all.size())
                .filter(i -> all.get(i).numbers == 0 && all.get(i - 1).numbers > 0)
                .noneMatch(i -> rising
                        || (all.get(i - 1).sum(mark) >= LARGE
                                && all.stream()
                                        .skip(i)
                                        .filter(tally -> tally.numbers > 0)
                                        .limit(1)
                                        .allMatch(tally -> tally.sum(mark) >= LARGE)));
    }

    private long total(ToIntFunction<Tally> part) {
        return tallies.values().stream().mapToInt(part).sum();
    }

    private void count(String what, long number) {
        if (number > 0) {
            notes.add(what + ": " + number + ".");
        }
    }
}
