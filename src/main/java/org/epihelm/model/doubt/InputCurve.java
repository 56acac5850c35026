package org.epihelm.model.doubt;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epihelm.Internal;
import org.epihelm.formula.Formula;
import org.epihelm.model.Definition;
import org.epihelm.model.Horizon;
import org.epihelm.model.Parameter;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.model.TimeSeries;

/**
 * An input that follows a table, and keeps its first and last values outside it.
 *
 * @param steps whether a value holds until the next time, and is not joined to the next by a line
 */
@Internal
public record InputCurve(String name, TimeSeries table, boolean steps) {
    private static final int MOST_ROWS = 1_000;
    private static final Pattern CELL = Pattern.compile("(.+)\\[(\\d{1,6})]");

    /** Returns the definition that follows it. Throws a {@link ProjectException} if its dates have no place in the horizon. */
    public Definition define(String id, Horizon horizon) {
        Place place = new Place("/curves", "the curve " + id);
        if (table.points().size() > MOST_ROWS) {
            throw new ProjectException(
                    place, "It has more than 1,000 values. Keep those within the model's time, or one a week.");
        }
        if (table.dated() && !hasDates(horizon)) {
            throw new ProjectException(
                    place,
                    "It has dates. Give the model the date of its start, and day, week, month or year as its unit of time.");
        }
        double[] times = times(horizon);
        return new Definition(
                id,
                Formula.parse(pieces(
                        piece -> piece(times, piece, Map.of()),
                        times,
                        steps ? 0 : -1,
                        table.points().size() - 1)),
                List.of(),
                this);
    }

    /** Returns it for another horizon. If that has no place for dates, its rows keep the times that they had. */
    public InputCurve movedFrom(Horizon before, Horizon after) {
        if (!table.dated() || hasDates(after) || !hasDates(before)) {
            return this;
        }
        double[] times = times(before);
        return new InputCurve(
                name,
                new TimeSeries(
                        false,
                        IntStream.range(0, times.length)
                                .mapToObj(i -> new TimeSeries.Point(
                                        times[i], table.points().get(i).value()))
                                .toList()),
                steps);
    }

    private static boolean hasDates(Horizon horizon) {
        return horizon.start() != null && horizon.calendarUnit().isPresent();
    }

    /** Returns the times of its rows, in the model's time. */
    public double[] times(Horizon horizon) {
        return table.points().stream()
                .mapToDouble(point -> table.dated() ? horizon.timeOfDay(point.time()) : point.time())
                .toArray();
    }

    public double[] values() {
        return table.points().stream().mapToDouble(TimeSeries.Point::value).toArray();
    }

    public InputCurve withValues(double[] values) {
        return new InputCurve(
                name,
                new TimeSeries(
                        table.dated(),
                        IntStream.range(0, values.length)
                                .mapToObj(i -> new TimeSeries.Point(
                                        table.points().get(i).time(), values[i]))
                                .toList()),
                steps);
    }

    /** Returns the id of the curve by which a parameter drifts. */
    public static String driftOf(String parameter) {
        return parameter + "_drift";
    }

    /** Returns how many periods of a drift begin before a time. */
    public static int periods(double every, double until) {
        return Math.max(1, (int) Math.ceil(until / every - 1e-9));
    }

    /** Gives the curve of a drift so many periods. The new ones repeat its last value, so its formula stays as it is. */
    public static Project extended(Project project, String id, double every, int periods) {
        return project.with(draft -> draft.definitions.replaceAll(item -> {
            InputCurve curve = item.curve();
            if (curve == null || !item.id().equals(id)) {
                return item;
            }
            List<TimeSeries.Point> rows = new ArrayList<>(curve.table.points());
            while (rows.size() < periods) {
                rows.add(new TimeSeries.Point(
                        rows.size() * every, rows.get(rows.size() - 1).value()));
            }
            return new Definition(
                    id, item.formula(), item.by(), new InputCurve(curve.name, new TimeSeries(false, rows), true));
        }));
    }

    /** Names one row of a curve, counted from 0, as a column of draws does: beta_drift[1] is the first. */
    public static String cell(String curve, int row) {
        return curve + "[" + (row + 1) + "]";
    }

    /** Sets the rows of curves that some of the ids name, and passes over the other ids. */
    public static Project withCells(Project project, List<String> ids, double[] values) {
        Project changed = project;
        for (Definition item : project.definitions()) {
            InputCurve curve = item.curve();
            if (curve != null && ids.stream().anyMatch(id -> id.startsWith(item.id() + "["))) {
                double[] rows = curve.values();
                Arrays.setAll(
                        rows,
                        row -> ids.contains(cell(item.id(), row))
                                ? values[ids.indexOf(cell(item.id(), row))]
                                : rows[row]);
                changed = changed.with(draft -> draft.definitions.replaceAll(one ->
                        one.id().equals(item.id()) ? curve.withValues(rows).define(one.id(), draft.time) : one));
            }
        }
        return changed;
    }

    /**
     * Gives each row of a curve that some of the ids name a parameter of its own, at the end of the list and in the
     * order of the ids. Other values for those then compile nothing.
     */
    public static Project withCellsAsParameters(Project project, List<String> ids) {
        return project.with(draft -> {
            Map<String, String> parameters = new HashMap<>();
            for (String id : ids.stream().filter(InputCurve::isCell).toList()) {
                parameters.put(id, draft.freshId(id.replaceAll("\\W", "_") + "drawn"));
                draft.parameters.add(Parameter.guessed(requireNonNull(parameters.get(id)), id, 1, ""));
            }
            draft.definitions.replaceAll(item -> {
                InputCurve curve = item.curve();
                if (curve == null || ids.stream().noneMatch(id -> id.startsWith(item.id() + "["))) {
                    return item;
                }
                double[] times = curve.times(draft.time);
                Map<Integer, String> drawn = IntStream.range(0, times.length)
                        .boxed()
                        .filter(row -> parameters.containsKey(cell(item.id(), row)))
                        .collect(Collectors.toMap(
                                row -> row, row -> requireNonNull(parameters.get(cell(item.id(), row)))));
                return item.withFormula(Formula.parse(
                        pieces(row -> curve.piece(times, row, drawn), times, curve.steps ? 0 : -1, times.length - 1)));
            });
        });
    }

    public static boolean isCell(String id) {
        return CELL.matcher(id).matches();
    }

    static String renameCell(String id, UnaryOperator<String> renamed) {
        Matcher cell = CELL.matcher(id);
        return cell.matches() ? renamed.apply(cell.group(1)) + "[" + cell.group(2) + "]" : renamed.apply(id);
    }

    /** Halves the pieces each time, so that the formula stays shallow. Piece k starts at row k, and piece −1 lies before the table. */
    private static String pieces(IntFunction<String> piece, double[] times, int first, int last) {
        if (first < last) {
            int middle = Math.floorDiv(first + last + 1, 2);
            return "if(t < " + number(times[middle]) + ", " + pieces(piece, times, first, middle - 1) + ", "
                    + pieces(piece, times, middle, last) + ")";
        }
        return piece.apply(first);
    }

    /** {@code drawn} holds, by row, the parameters that stand in for values. */
    private String piece(double[] times, int first, Map<Integer, String> drawn) {
        double value = table.points().get(Math.max(0, first)).value();
        String start = drawn.getOrDefault(Math.max(0, first), number(value));
        if (steps || first < 0 || first == times.length - 1) {
            return start;
        }
        double next = table.points().get(first + 1).value();
        double length = times[first + 1] - times[first];
        String slope = drawn.containsKey(first) || drawn.containsKey(first + 1)
                ? "(" + drawn.getOrDefault(first + 1, number(next)) + " - " + start + ")/" + number(length)
                : number((next - value) / length);
        return start + " + " + slope + "*(t - " + number(times[first]) + ")";
    }

    private static String number(double value) {
        return value < 0
                ? "(" + Formula.of(value).text() + ")"
                : Formula.of(value).text();
    }
}
