package org.epihelm.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.epihelm.model.Breakpoints;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Limit;
import org.epihelm.model.PointFormulas;

/** The course of one run. Controls are linear between its points, and a repeated time is a jump. */
public final class Trajectory {
    /** One moment. {@code state} holds the states and then the running totals. Do not change the arrays. */
    public record Point(double time, double[] state, double[] controls) {}

    private final List<Point> points;
    private final int size;
    private final double cost;

    Trajectory(List<Point> points, int size, double cost) {
        this.points = List.copyOf(points);
        this.size = size;
        this.cost = cost;
    }

    public List<Point> points() {
        return points;
    }

    /** Returns J: the integral of the running cost, plus the final cost and the peak cost. */
    public double cost() {
        return cost;
    }

    /** Returns this run with a later one joined on. The cost stays this one's. */
    public Trajectory followedBy(Trajectory later) {
        boolean jumps = !Arrays.equals(last().controls(), later.points.get(0).controls());
        return new Trajectory(
                Stream.concat(points.stream(), later.points.stream().skip(jumps ? 0 : 1))
                        .toList(),
                size,
                cost);
    }

    /** Returns the position of the first point that is not before a time. At a jump there, it is that of the later side. */
    public int firstFrom(double time) {
        int after = Curve.firstAfter(points.size(), i -> points.get(i).time(), time);
        return time == 0 ? 0 : after > 0 && points.get(after - 1).time() == time ? after - 1 : after;
    }

    /** Returns the run with points at only these times, to keep many runs in little memory. */
    public Trajectory sampled(double[] times) {
        return new Trajectory(Arrays.stream(times).mapToObj(this::at).toList(), size, cost);
    }

    public Point last() {
        return points.get(points.size() - 1);
    }

    /** Returns a running total at the end, by its position as {@code Dynamics} names it. */
    public double total(int position) {
        return last().state()[size + position];
    }

    public double[] times() {
        return values(Point::time);
    }

    public double[] values(ToDoubleFunction<Point> quantity) {
        double[] values = new double[points.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = quantity.applyAsDouble(points.get(i));
        }
        return values;
    }

    public Curve curve(ToDoubleFunction<Point> quantity) {
        return new Curve(times(), values(quantity));
    }

    /** Returns what a limit holds down: its formula, or for a total limit the integral so far. */
    public Curve limit(Dynamics dynamics, int limit) {
        if (dynamics.project().limits().get(limit).kind() == Limit.Kind.TOTAL) {
            return curve(point -> point.state()[size + Dynamics.FIRST_LIMIT + limit]);
        }
        double[] readings = new double[1 + dynamics.project().limits().size()];
        double[] values = new double[points.size()];
        for (int i = 0; i < values.length; i++) {
            dynamics.readings(sidedTime(i), points.get(i).state(), points.get(i).controls(), readings);
            values[i] = readings[1 + limit];
        }
        return new Curve(times(), values);
    }

    /** Returns the formula of the peak cost along the run. */
    public Curve peakCost(Dynamics dynamics) {
        PointFormulas watched = new PointFormulas(dynamics);
        double[] values = new double[points.size()];
        Arrays.setAll(
                values,
                i -> watched.at(
                                sidedTime(i),
                                points.get(i).state(),
                                points.get(i).controls())[watched.peakCost()]);
        return new Curve(times(), values);
    }

    /** Returns the time of a point, moved a hair to its own side of any jump, for formulas that test the time. */
    public double sidedTime(int index) {
        double time = points.get(index).time();
        double hair = Breakpoints.RESOLUTION * last().time();
        return index == 0 || points.get(index - 1).time() == time ? time + hair : time - hair;
    }

    /** Returns the controls of this run, to follow in a model. Where anything varies, it keeps this run's steps, which resolve that. */
    public Schedule schedule(Dynamics dynamics) {
        boolean constant = !dynamics.ratesVary()
                && points.stream().allMatch(point -> Arrays.equals(point.controls(), last().controls()));
        double[] nodes = Schedule.nodes(dynamics.breakpoints(), constant ? new double[0] : times());
        double[][] first = new double[nodes.length - 1][];
        double[][] last = new double[first.length][];
        for (int k = 0; k < first.length; k++) {
            // Each end is read from just inside, so that it takes its own side of a jump.
            double hair = Math.min((nodes[k + 1] - nodes[k]) / 4, Breakpoints.RESOLUTION * last().time());
            first[k] = at(nodes[k] + hair).controls();
            last[k] = at(nodes[k + 1] - hair).controls();
        }
        return new Schedule(nodes, first, last);
    }

    /** Interpolates linearly. At a jump it gives the later side. */
    public Point at(double time) {
        int after = Curve.firstAfter(points.size(), i -> points.get(i).time(), time);
        if (after == 0 || after == points.size()) {
            return after == 0 ? points.get(0) : last();
        }
        Point a = points.get(after - 1);
        Point b = points.get(after);
        double share = (time - a.time()) / (b.time() - a.time());
        return new Point(time, blend(a.state(), b.state(), share), blend(a.controls(), b.controls(), share));
    }

    private static double[] blend(double[] from, double[] to, double share) {
        double[] blend = new double[from.length];
        for (int i = 0; i < blend.length; i++) {
            blend[i] = from[i] + share * (to[i] - from[i]);
        }
        return blend;
    }
}
