package org.epihelm.control.shooting;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.epihelm.control.problem.Grid;
import org.epihelm.control.problem.InitialGuess;
import org.epihelm.control.shooting.Segment.Move;
import org.epihelm.optimisation.Iterate;
import org.epihelm.optimisation.Stage;
import org.epihelm.simulation.Curve;

/**
 * A plan with what is known about it, in a form that fits any grid.
 *
 * @param times the nodes at which the states are known, as shares of the horizon
 * @param pressures for each kind of multiplier, their running total over the shares of the horizon; or none
 */
record GridIndependentPlan(InitialGuess plan, double[] times, double[][] states, List<Curve> pressures) {
    /** Nodes closer than this share of the horizon are the same. */
    private static final double SAME = 1e-9;

    /** Visits a multiplier, which is the element {@code index} of an array. */
    @FunctionalInterface
    private interface Visitor {
        void visit(int kind, double lateness, double[] array, int index);
    }

    /** The multipliers of one kind on one grid, in order of time. */
    private static final class Series {
        private final double[] times;
        private final double[][] arrays;
        private final int[] indices;
        private int count;

        Series(int most) {
            times = new double[most];
            arrays = new double[most][];
            indices = new int[most];
        }

        /** Each multiplier stands for the time from halfway after the one before it to halfway before the next. */
        double edge(int i) {
            return i == 0 ? 0 : i == count ? 1 : (times[i - 1] + times[i]) / 2;
        }

        Curve total() {
            Curve total = new Curve(new double[count + 1], new double[count + 1]);
            for (int i = 1; i <= count; i++) {
                total.times()[i] = edge(i);
                total.values()[i] = total.values()[i - 1] + arrays[i - 1][indices[i - 1]];
            }
            return total;
        }

        /** Shares out a running total. This keeps its sum, even where all of it sits at one moment. */
        void fill(Curve total) {
            double before = 0;
            for (int i = 0; i < count; i++) {
                double after = total.at(edge(i + 1));
                arrays[i][indices[i]] = Math.max(0, after - before);
                before = after;
            }
        }
    }

    static GridIndependentPlan of(InitialGuess plan) {
        return new GridIndependentPlan(plan, new double[0], new double[0][], List.of());
    }

    /** Copies out an iterate, at which the problem was last evaluated. */
    static GridIndependentPlan of(MultipleShooting shooting, Iterate iterate) {
        double end = shooting.problem.dynamics.end();
        return new GridIndependentPlan(
                InitialGuess.following(shooting.grid.schedule(shooting.values)),
                Arrays.stream(shooting.schedule.times()).map(time -> time / end).toArray(),
                Arrays.stream(shooting.nodes).map(double[]::clone).toArray(double[][]::new),
                series(shooting, iterate).stream().map(Series::total).toList());
    }

    /** Forgets the multipliers, which belong to one aim. */
    GridIndependentPlan withoutPressures() {
        return new GridIndependentPlan(plan, times, states, List.of());
    }

    /** Returns a start. A state that is not known is NaN, which the first evaluation fills in. */
    Iterate on(MultipleShooting shooting) {
        Coordinates coordinates = shooting.problem.coordinates;
        Iterate iterate = new Iterate(shooting.stages());
        double[] values = plan.on(shooting.grid);
        int node = 0;
        for (int s = 0; s < shooting.segments.size(); s++) {
            Segment segment = shooting.segments.get(s);
            double lateness = shooting.grid.times[segment.from] / shooting.problem.dynamics.end();
            while (node < times.length && times[node] < lateness - SAME) {
                node++;
            }
            boolean known = node < times.length && times[node] < lateness + SAME;
            for (int a = 0; a < segment.variables; a++) {
                iterate.point[s][a] =
                        known ? coordinates.scalings[a].encode(states[node][coordinates.variables[a]]) : Double.NaN;
            }
            for (int i = 0; i < segment.unknowns.length; i++) {
                int unknown = segment.unknowns[i];
                iterate.point[s][segment.firstUnknown + i] =
                        values[unknown] / coordinates.controlScales[shooting.grid.control[unknown]];
            }
        }
        List<Series> series = pressures.isEmpty() ? List.of() : series(shooting, iterate);
        for (int kind = 0; kind < series.size(); kind++) {
            series.get(kind).fill(pressures.get(kind));
        }
        if (!shooting.problem.lifted.isEmpty()) {
            raiseLifts(shooting, iterate.point);
        }
        return iterate;
    }

    /** Sets each lift to what its condition needs. */
    private static void raiseLifts(MultipleShooting shooting, double[][] point) {
        if (shooting.evaluate(Arrays.stream(point).map(double[]::clone).toArray(double[][]::new))) {
            Arrays.fill(point[0], 0, shooting.problem.lifted.size(), shooting.problem.lowestLift());
            for (Segment segment : shooting.segments) {
                segment.forEachReading((moment, reading) -> {
                    int lift = reading.condition().lift();
                    if (lift != Transcription.NO_LIFT) {
                        point[0][lift] = Math.max(point[0][lift], segment.stage.violations[reading.row()]);
                    }
                });
            }
        }
    }

    private static List<Series> series(MultipleShooting shooting, Iterate iterate) {
        List<Series> kinds = Stream.generate(() -> new Series(3 * shooting.grid.intervals()))
                .limit(shooting.problem.limits() + 1L + 4L * shooting.grid.stepwise.length)
                .toList();
        visit(shooting, iterate, (kind, lateness, array, index) -> {
            Series series = kinds.get(kind);
            series.times[series.count] = lateness;
            series.arrays[series.count] = array;
            series.indices[series.count++] = index;
        });
        return kinds;
    }

    /** The kinds are the conditions, and then for each control its two bounds and the two sides of its fastest change. */
    private static void visit(MultipleShooting shooting, Iterate iterate, Visitor visitor) {
        Grid grid = shooting.grid;
        double end = shooting.problem.dynamics.end();
        int conditions = shooting.problem.limits() + 1;
        for (int s = 0; s < shooting.segments.size(); s++) {
            Segment segment = shooting.segments.get(s);
            Stage stage = segment.stage;
            double[] multipliers = iterate.multipliers[s];
            segment.forEachReading((moment, reading) ->
                    visitor.visit(reading.condition().index(), moment.time() / end, multipliers, reading.row()));
            for (int c = Math.max(0, segment.firstUnknown - stage.states); c < stage.controls; c++) {
                int unknown = segment.unknowns[stage.states + c - segment.firstUnknown];
                int kind = conditions + 4 * grid.control[unknown];
                visitor.visit(kind, grid.time[unknown] / end, iterate.onLower[s], c);
                visitor.visit(kind + 1, grid.time[unknown] / end, iterate.onUpper[s], c);
            }
            for (Move move : segment.moves) {
                for (int side = 0; Double.isFinite(move.allowed()) && side < 2; side++) {
                    visitor.visit(
                            conditions + 4 * move.control() + 2 + side,
                            move.time() / end,
                            multipliers,
                            move.row() + side);
                }
            }
        }
    }
}
