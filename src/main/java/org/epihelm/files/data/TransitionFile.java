package org.epihelm.files.data;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.epihelm.analysis.Meter;
import org.epihelm.files.data.cells.Columns;
import org.epihelm.files.data.cells.Numerals;
import org.epihelm.files.data.series.OpenTable;
import org.epihelm.fitting.Transitions;
import org.epihelm.model.Project;

/** Reads an event log, with the columns time and flow, or counts per period, with a column for each flow. */
public final class TransitionFile {
    private final OpenTable table;
    private final List<String> labels;
    private final List<Transitions.Move> moves = new ArrayList<>();

    private TransitionFile(OpenTable table, Project project) {
        this.table = table;
        labels = Transitions.labels(project);
    }

    /** Throws a {@link DataException} that names the line of any fault. */
    public static Transitions read(Path file, Project project, Meter meter) {
        return new TransitionFile(DataTable.open(file, DataTable.Options.FOUND).table, project)
                .read(project.time().end(), meter);
    }

    private Transitions read(double end, Meter meter) {
        List<String> header = table.layout().header().stream()
                .map(name -> name.replace("→", "->"))
                .toList();
        List<String> keys = header.stream().map(Columns::key).toList();
        int time = Math.max(0, keys.indexOf("time"));
        int flow = keys.indexOf("flow");
        int count = keys.indexOf("count");
        int[] columns = flow >= 0
                ? new int[0]
                : labels.stream()
                        .mapToInt(label -> Columns.find(table.name(), "column", label, header))
                        .toArray();
        table.scan(meter, row -> {
            double at = checked(row, time, Numerals.parse(row.cell(time).replace(',', '.'), Decimal.POINT));
            if (at < 0 || (flow >= 0 && at > end) || moves.size() > Transitions.MOST_MOVES) {
                throw fault(
                        row,
                        moves.size() > Transitions.MOST_MOVES
                                ? "There are more than a million entries, which is the limit."
                                : "The time " + row.cell(time)
                                        + " is outside the model's run. Count time from its start, and set its horizon to the end of the observations.");
            }
            if (flow >= 0) {
                moves.add(new Transitions.Move(
                        at,
                        Columns.find(
                                table.name() + ", line " + row.line(),
                                "flow",
                                row.cell(flow).replace("→", "->"),
                                labels),
                        count < 0 ? 1 : count(row, count)));
            }
            for (int i = 0; i < columns.length; i++) {
                moves.add(new Transitions.Move(at, i, count(row, columns[i])));
            }
            return true;
        });
        moves.sort(Comparator.comparingDouble(Transitions.Move::time));
        if (flow < 0 && (moves.isEmpty() || moves.get(0).time() == 0)) {
            throw new DataException(
                    table.name(),
                    "Each row of counts needs the time at which its period ends, so the first time is above 0.",
                    DataException.Mend.NONE);
        }
        return new Transitions(moves, flow < 0);
    }

    /** Counts are whole, so a mark before three digits parts thousands. */
    private double count(Row row, int column) {
        return checked(
                row,
                column,
                Stream.of(Decimal.values())
                        .map(mark -> Numerals.parse(row.cell(column), mark))
                        .filter(value -> value == Math.rint(value))
                        .max(Comparator.comparingDouble(Math::abs))
                        .orElse(Double.NaN));
    }

    private double checked(Row row, int column, double value) {
        if (Double.isNaN(value)) {
            throw fault(
                    row,
                    "\"" + row.cell(column)
                            + "\" cannot be read. Give times as numbers from the model's start, and counts as whole numbers.");
        }
        return value;
    }

    private DataException fault(Row row, String fault) {
        return new DataException(table.name() + ", line " + row.line(), fault, DataException.Mend.NONE);
    }
}
