package org.epihelm.model;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.stream.IntStream;
import org.epihelm.formula.Formula;
import org.epihelm.formula.FormulaException;
import org.epihelm.formula.NumberText;

/**
 * Values at strictly rising times.
 *
 * @param dated whether the times are calendar dates, counted in days from 1 January 1970
 */
public record TimeSeries(boolean dated, List<Point> points) {
    public record Point(double time, double value) {}

    public TimeSeries {
        points = List.copyOf(points);
    }

    public double first() {
        return points.get(0).time();
    }

    public double last() {
        return points.get(points.size() - 1).time();
    }

    /** Returns the usual step from one time to the next: the lower quartile, which gaps do not lengthen. */
    public double period() {
        double[] steps = IntStream.range(1, points.size())
                .mapToDouble(i -> points.get(i).time() - points.get(i - 1).time())
                .sorted()
                .toArray();
        return steps.length == 0 ? 1 : steps[steps.length / 4];
    }

    /** Writes a time as an ISO date, or as a number. */
    public String text(double time) {
        return dated
                ? LocalDate.ofEpochDay((long) time).toString()
                : Formula.of(time).text();
    }

    /** Reads what {@link #text} writes, or throws a {@link ProjectException} for {@code place}. */
    public double time(String text, Place place) {
        try {
            return dated ? (double) LocalDate.parse(text.strip()).toEpochDay() : NumberText.parse(text);
        } catch (DateTimeParseException | FormulaException e) {
            throw new ProjectException(
                    place,
                    "\"" + text + "\" is not "
                            + (dated
                                    ? "a date. Write year-month-day, as in 2021-03-15."
                                    : "a number. These data have numbers for times."));
        }
    }
}
