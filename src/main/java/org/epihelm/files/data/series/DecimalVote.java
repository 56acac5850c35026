package org.epihelm.files.data;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.epihelm.formula.Formula;
import org.jspecify.annotations.Nullable;

/** Decides the decimal mark from all the values, and failing that from the table's other columns. */
final class DecimalVote {
    /** This many plain whole numbers beside 1.234 make it likely that the column counts people. */
    private static final int SOME = 3;

    private final String file;
    private final Set<Decimal> possible;
    private String doubtful = "";
    private String deciding = "";
    private int whole;

    DecimalVote(String file, @Nullable Decimal stated) {
        this.file = file;
        possible = stated == null ? EnumSet.allOf(Decimal.class) : EnumSet.of(stated);
    }

    /** Takes a cell that is not missing into account. One that is no number at all is passed over. */
    void accept(String cell, long line) {
        if (Decimal.isDigits(cell)) {
            whole++;
            return;
        }
        double byPoint = Decimal.POINT.parse(cell);
        double byComma = Decimal.COMMA.parse(cell);
        if (Double.isNaN(byPoint) != Double.isNaN(byComma)) {
            Decimal only = Double.isNaN(byPoint) ? Decimal.COMMA : Decimal.POINT;
            if (!possible.contains(only)) {
                throw new DataException(
                        file + ", line " + line,
                        "\"" + cell + "\" has another decimal mark than "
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

    /** {@code sample} holds other rows of the table. {@code note} hears of a choice that the values alone did not settle. */
    Decimal decide(List<Row> sample, boolean partedByCommas, Consumer<String> note) {
        if (possible.size() == 1 || doubtful.isEmpty()) {
            return possible.iterator().next();
        }
        List<Decimal> elsewhere = sample.stream()
                .flatMap(row -> row.cells().stream())
                .filter(cell -> Double.isNaN(Decimal.POINT.parse(cell)) != Double.isNaN(Decimal.COMMA.parse(cell)))
                .map(cell -> Double.isNaN(Decimal.POINT.parse(cell)) ? Decimal.COMMA : Decimal.POINT)
                .distinct()
                .toList();
        if (elsewhere.size() != 1 && !(partedByCommas && doubtful.contains(",") == whole >= SOME)) {
            throw new DataException(
                    file,
                    "The numbers are ambiguous: " + doubtful + " could be " + Formula.of(Decimal.POINT.parse(doubtful))
                            + " or " + Formula.of(Decimal.COMMA.parse(doubtful)) + ".",
                    DataException.Mend.DECIMAL);
        }
        Decimal chosen = elsewhere.size() == 1 ? elsewhere.get(0) : Decimal.POINT;
        note.accept(doubtful + " is read as " + Formula.of(chosen.parse(doubtful)) + ".");
        return chosen;
    }
}
