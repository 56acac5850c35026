package org.epihelm.app.strategies;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.control.Trial;
import org.epihelm.files.data.cells.Numerals;
import org.epihelm.model.Project;
import org.epihelm.simulation.Cancellation;
import org.epihelm.simulation.Trajectory;

/** A schedule that is drawn by hand over the controls of a run: for each control, levels at equal steps of the horizon. */
final class DrawnPlan {
    private final Trajectory base;
    private final int steps;

    /** A level that has not been drawn is NaN, and follows the run. */
    private final double[][] levels;

    DrawnPlan(Trajectory base, int steps) {
        this.base = base;
        this.steps = steps;
        levels = new double[base.last().controls().length][steps + 1];
        Stream.of(levels).forEach(row -> Arrays.fill(row, Double.NaN));
    }

    /** Returns the plan as it stands, unaffected by later strokes. */
    DrawnPlan copy() {
        DrawnPlan copy = new DrawnPlan(base, steps);
        Arrays.setAll(copy.levels, j -> levels[j].clone());
        return copy;
    }

    /** Writes the drawn levels: a line for each control, with a dash where nothing is drawn. */
    String text() {
        return Stream.of(levels)
                .map(row -> Arrays.stream(row)
                        .mapToObj(level -> Double.isNaN(level) ? "-" : Double.toString(level))
                        .collect(Collectors.joining(" ")))
                .collect(Collectors.joining("\n"));
    }

    /** Takes what {@link #text} wrote, as far as it fits. */
    void read(String text) {
        List<String[]> lines = text.lines().map(line -> line.split(" ", -1)).toList();
        for (int j = 0; j < Math.min(levels.length, lines.size()); j++) {
            String[] words = lines.get(j);
            Arrays.setAll(
                    levels[j],
                    i -> i < words.length && Numerals.isNumber(words[i]) ? Numerals.parse(words[i]) : Double.NaN);
        }
    }

    /** Lays a straight line between two shares of the horizon. A fast hand leaves no gaps. */
    void stroke(int control, double from, double fromLevel, double to, double toLevel) {
        int first = step(from);
        int last = step(to);
        for (int i = Math.min(first, last); i <= Math.max(first, last); i++) {
            levels[control][i] =
                    rounded(first == last ? toLevel : fromLevel + (toLevel - fromLevel) * (i - first) / (last - first));
        }
    }

    /** Changes one level, and keeps it from 0 to {@code highest}, or no further outside than it was. */
    void nudge(int control, double at, double change, double highest) {
        double old = atStep(control, step(at));
        levels[control][step(at)] = Math.max(Math.min(0, old), Math.min(highest, old + change));
    }

    /** Integrates it, stretched to the project's horizon. */
    Trial follow(Project project, Cancellation cancellation) {
        double end = project.time().end();
        double[] times = DoubleStream.concat(
                        IntStream.rangeClosed(0, steps).mapToDouble(i -> end * i / steps),
                        Arrays.stream(base.times())
                                .map(time -> time * (end / base.last().time())))
                .sorted()
                .toArray();
        return Trial.following(project, times, (control, time) -> at(control, time / end), cancellation);
    }

    private double at(int control, double share) {
        int before = (int) Math.min(steps - 1, Math.floor(share * steps));
        if (Double.isNaN(levels[control][before]) && Double.isNaN(levels[control][before + 1])) {
            return ofBase(control, share);
        }
        double first = atStep(control, before);
        return first + (share * steps - before) * (atStep(control, before + 1) - first);
    }

    private double atStep(int control, int step) {
        return Double.isNaN(levels[control][step]) ? ofBase(control, (double) step / steps) : levels[control][step];
    }

    private double ofBase(int control, double share) {
        return base.at(share * base.last().time()).controls()[control];
    }

    /** A hand is no more exact than this, and the file stays short. */
    private static double rounded(double level) {
        return BigDecimal.valueOf(level).round(new MathContext(4)).doubleValue();
    }

    private int step(double share) {
        return (int) Math.max(0, Math.min(steps, Math.rint(share * steps)));
    }
}
