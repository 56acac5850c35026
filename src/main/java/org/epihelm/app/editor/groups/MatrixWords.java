package org.epihelm.app.editor.groups;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.epihelm.report.Numbers;

/** Says which way round a matrix is read. */
final class MatrixWords {
    private MatrixWords() {}

    /** Takes the pair whose two entries differ most, since that shows the direction best. */
    static String direction(List<String> names, double[][] rows) {
        int size = names.size();
        int most = IntStream.range(0, size * size)
                .filter(at -> at / size != at % size)
                .boxed()
                .max(Comparator.comparingDouble(at -> rows[at / size][at % size] - rows[at % size][at / size]))
                .orElse(0);
        int from = most / size;
        int to = most % size;
        return "Rows meet columns: one person of “" + names.get(from) + "” meets "
                + Numbers.brief(rows[from][to]) + " of “" + names.get(to) + "”, and one of “" + names.get(to)
                + "” meets " + Numbers.brief(rows[to][from]) + " of “" + names.get(from) + "”.";
    }
}
