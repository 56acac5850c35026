package org.epihelm.files.data.series;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.epihelm.files.data.DataException;
import org.epihelm.files.data.Decimal;
import org.epihelm.files.data.Row;
import org.epihelm.files.data.cells.Numerals;
import org.epihelm.formula.Formula;
import org.jspecify.annotations.Nullable;

/** Decides the decimal mark from all the values, and failing that from the table's other columns. */
final class DecimalVote {
    /** This many plain whole numbers beside 1.234 make it likely that the column counts people. */
    private static final int SOME = 3;

    private static final int HUNDREDS = 3;

    private final String file;
    private final Set<Decimal> possible;
    private String doubtful = "";
    private String deciding = "";
    private int whole;
    private int longestWhole;
    private String previous = "";

    /** Over the steps between a whole number and a doubtful one: the logarithms of their ratios, with the mark read each way. */
    private double jumpsAsThousands;

    private double jumpsAsDecimals;

    DecimalVote(String file, @Nullable Decimal stated) {
        this.file = file;
        possible = stated == null ? EnumSet.allOf(Decimal.class) : EnumSet.of(stated);
    }

    /** Takes a cell that is not missing into account. One that is no number at all is passed over. */
    void accept(String cell, long line) {
        weighStep(cell);
        if (Numerals.isDigits(cell)) {
            whole++;
            longestWhole = Math.max(longestWhole, cell.length());
            return;
        }
        double byPoint = Numerals.parse(cell, Decimal.POINT);
        double byComma = Numerals.parse(cell, Decimal.COMMA);
        if (Double.isNaN(byPoint) != Double.isNaN(byComma)) {
            Decimal only = Double.isNaN(byPoint) ? Decimal.COMMA : Decimal.POINT;
            if (!possible.contains(only)) {
                throw new DataException(
                        file + ", line " + line,
                        "\"" + cell + "\" has a different decimal mark from "
                                + (deciding.isEmpty() ? "the one chosen" : deciding)
                                + ". Write all the numbers one way.",
                        DataException.Mend.NONE);
            }
            if (possible.retainAll(Set.of(only))) {
                deciding = "\"" + cell + "\" on line " + line;
            }
        } else if (doubtful.isEmpty() && Double.compare(byPoint, byComma) != 0) {
            doubtful = cell;
        }
    }

    private void weighStep(String cell) {
        String other = Numerals.isDigits(cell) ? previous : cell;
        if (Numerals.isDigits(cell) != Numerals.isDigits(previous)) {
            double count = Numerals.parse(Numerals.isDigits(cell) ? cell : previous);
            double byPoint = Numerals.parse(other, Decimal.POINT);
            double byComma = Numerals.parse(other, Decimal.COMMA);
            if (count > 0 && byPoint > 0 && byComma > 0) {
                jumpsAsThousands += Math.abs(Math.log(Math.max(byPoint, byComma) / count));
                jumpsAsDecimals += Math.abs(Math.log(Math.min(byPoint, byComma) / count));
            }
        }
        previous = cell;
    }

    /** {@code sample} holds other rows of the table. {@code note} hears of a choice that the values alone did not settle. */
    Decimal decide(List<Row> sample, boolean partedByCommas, Consumer<String> note) {
        if (possible.size() == 1 || doubtful.isEmpty()) {
            return possible.iterator().next();
        }
        // Beside counts in the hundreds, and none that is longer, 1.165 is the next count and not a fraction.
        if (longestWhole == HUNDREDS && 2 * jumpsAsThousands < jumpsAsDecimals) {
            Decimal grouping = doubtful.contains(",") ? Decimal.POINT : Decimal.COMMA;
            note.accept(doubtful + " is read as " + Formula.of(Numerals.parse(doubtful, grouping)) + ".");
            return grouping;
        }
        List<Decimal> elsewhere = sample.stream()
                .flatMap(row -> row.cells().stream())
                .filter(cell -> Double.isNaN(Numerals.parse(cell, Decimal.POINT))
                        != Double.isNaN(Numerals.parse(cell, Decimal.COMMA)))
                .map(cell -> Double.isNaN(Numerals.parse(cell, Decimal.POINT)) ? Decimal.COMMA : Decimal.POINT)
                .distinct()
                .toList();
        boolean fractions = doubtful.contains(".") && 2 * jumpsAsDecimals < jumpsAsThousands;
        if (elsewhere.size() != 1 && !(partedByCommas && (fractions || doubtful.contains(",") == whole >= SOME))) {
            throw new DataException(
                    file,
                    "The numbers are ambiguous: " + doubtful + " could be "
                            + Formula.of(Numerals.parse(doubtful, Decimal.POINT)) + " or "
                            + Formula.of(Numerals.parse(doubtful, Decimal.COMMA)) + ".",
                    DataException.Mend.DECIMAL);
        }
        Decimal chosen = elsewhere.size() == 1 ? elsewhere.get(0) : Decimal.POINT;
        note.accept(doubtful + " is read as " + Formula.of(Numerals.parse(doubtful, chosen)) + ".");
        return chosen;
    }
}
