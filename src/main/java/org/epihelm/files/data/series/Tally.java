package org.epihelm.files.data.series;

import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import org.epihelm.files.data.Decimal;
import org.epihelm.files.data.cells.Cells;
import org.epihelm.files.data.cells.Numerals;

/** The cells at one time. Numbers are read with each decimal mark, since that is only known at the end. */
final class Tally {
    /** Codes that stand for a missing value, such as −99. */
    private static final Pattern CODE = Pattern.compile("[-−–](99+|88+|77+)([.,]0*)?");

    final long line;
    int rows = 1;
    int numbers;
    int dashes;
    int withheld;
    int nonzero;

    /** How many cells hold a code for a missing value, and their sum in case they are numbers after all. */
    int codes;

    double codeSum;
    boolean negative;

    /** What the suppressed cells lie between, and how many have an open upper end. */
    int suppressed;

    double low;
    double high;
    int open;

    /** How many of the rows' labels say "total". Rows with more than others are sums of those, and are left out. */
    final int totalLabels;

    /** The line of such a row that was left out, or 0. */
    long totalLine;

    /** The largest of the totals that were left out. */
    double totalLeftOut;

    long lineOfLargest;
    private final double[] sums = new double[2];
    private final double[] largest = new double[2];

    private Tally(long line, int totalLabels) {
        this.line = line;
        this.totalLabels = totalLabels;
        lineOfLargest = line;
    }

    /** Returns nothing if the cell is neither a value nor a mark for one. */
    static Optional<Tally> of(String cell, long line, int totalLabels) {
        Tally tally = new Tally(line, totalLabels);
        double number = Numerals.parse(cell);
        if (number < 0 && CODE.matcher(cell).matches()) {
            tally.codes = 1;
            tally.codeSum = number;
        } else if (!Double.isNaN(number)) {
            tally.numbers = 1;
            tally.nonzero = number == 0 ? 0 : 1;
            tally.negative = number < 0;
            Arrays.setAll(
                    tally.sums,
                    i -> Numerals.isDigits(cell)
                            ? number
                            : Numerals.parse(cell, i == 0 ? Decimal.POINT : Decimal.COMMA));
            System.arraycopy(tally.sums, 0, tally.largest, 0, 2);
        } else if (Cells.isSilent(cell)) {
            tally.dashes = Cells.isDash(cell) ? 1 : 0;
            tally.withheld = Cells.isWithheld(cell) ? 1 : 0;
        } else {
            return Cells.bounds(cell).map(bounds -> {
                tally.suppressed = 1;
                tally.low = bounds.low();
                tally.high = bounds.high();
                tally.open = bounds.open() ? 1 : 0;
                return tally;
            });
        }
        return Optional.of(tally);
    }

    double sum(Decimal mark) {
        return sums[mark == Decimal.POINT ? 0 : 1];
    }

    double largest(Decimal mark) {
        return largest[mark == Decimal.POINT ? 0 : 1];
    }

    boolean hasValue() {
        return numbers + codes + suppressed > 0;
    }

    /** Returns the tally of both, which is one of the two. */
    Tally plus(Tally other) {
        if (other.totalLabels != totalLabels) {
            boolean keepsThis = totalLabels < other.totalLabels;
            Tally kept = keepsThis ? this : other;
            kept.totalLine = keepsThis ? other.line : line;
            kept.totalLeftOut =
                    Math.max(Math.max(totalLeftOut, other.totalLeftOut), (keepsThis ? other : this).largest[0]);
            return kept;
        }
        rows += other.rows;
        numbers += other.numbers;
        dashes += other.dashes;
        withheld += other.withheld;
        nonzero += other.nonzero;
        codes += other.codes;
        codeSum += other.codeSum;
        negative |= other.negative;
        suppressed += other.suppressed;
        low += other.low;
        high += other.high;
        open += other.open;
        totalLine = Math.max(totalLine, other.totalLine);
        totalLeftOut = Math.max(totalLeftOut, other.totalLeftOut);
        lineOfLargest = other.largest[0] > largest[0] ? other.lineOfLargest : lineOfLargest;
        for (int i = 0; i < 2; i++) {
            sums[i] += other.sums[i];
            largest[i] = Math.max(largest[i], other.largest[i]);
        }
        return this;
    }
}
