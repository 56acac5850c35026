package org.epihelm.control.shooting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.epihelm.control.check.LimitGauge;
import org.epihelm.control.problem.Grid;
import org.epihelm.model.Dynamics;
import org.epihelm.model.PointFormulas;
import org.epihelm.model.SecondOrder;
import org.epihelm.simulation.Trajectory;

/** Which states and totals the optimiser moves at the nodes, and how each state, total and control is scaled. */
final class Coordinates {
    /** A logarithm follows a quantity down to this share of its size, which is as far as the integrator does. */
    static final double LEAST = 1e-60;

    /** A compartment that falls to less than this share of what it held is followed like an infected one. */
    private static final double COLLAPSE = 0.01;

    /** Positions among the states and the totals, in rising order. */
    final int[] variables;

    final Scaling[] scalings;
    final double[] controlScales;

    /** The entries of the first and second derivatives of the rates, which set the work of a step. */
    final int entries;

    private final Dynamics dynamics;
    private final Trajectory uncontrolled;

    /** {@code runs} show what sizes the states reach. */
    Coordinates(Dynamics dynamics, LimitGauge gauge, Trajectory uncontrolled, List<Trajectory> runs) {
        this.dynamics = dynamics;
        this.uncontrolled = uncontrolled;
        SecondOrder field = SecondOrder.ofField(dynamics);
        entries = field.entries.length;
        variables = variables(dynamics, field);
        scalings = new Scaling[variables.length];
        for (int a = 0; a < variables.length; a++) {
            int i = variables[a];
            double size = 0;
            for (Trajectory run : runs) {
                for (Trajectory.Point point : run.points()) {
                    size = Math.max(size, Math.abs(point.state()[i]));
                }
            }
            int limit = i - dynamics.size() - Dynamics.FIRST_LIMIT;
            size = limit >= 0 ? gauge.size(limit, gauge.bound(limit, 0)) : size > 0 ? size : 1;
            scalings[a] = growsAndDecays(i) ? new Scaling.Logarithmic(LEAST * size) : new Scaling.Linear(size);
        }
        Grid grid = Grid.even(dynamics, 16, new boolean[dynamics.controls()]);
        controlScales = new double[dynamics.controls()];
        for (int k = 0; k < grid.intervals(); k++) {
            for (int j = 0; j < controlScales.length; j++) {
                for (int i : new int[] {grid.first[k][j], grid.last[k][j]}) {
                    controlScales[j] = Math.max(controlScales[j], grid.max[i] - grid.min[i]);
                }
            }
        }
        Arrays.setAll(controlScales, j -> controlScales[j] > 0 ? controlScales[j] : 1);
    }

    /** Returns the variables and the cost. */
    int[] tracked() {
        return IntStream.concat(IntStream.of(variables), IntStream.of(dynamics.size() + Dynamics.COST))
                .sorted()
                .toArray();
    }

    /** Says whether a watched formula counts people in logarithmic compartments, and nothing else. */
    boolean countsCases(PointFormulas watched, SecondOrder derivatives, int formula) {
        for (int e = 0; e < derivatives.jacobian.size(); e++) {
            if (derivatives.jacobian.rows()[e] == formula
                    && derivatives.jacobian.columns()[e] >= dynamics.size()) {
                return false;
            }
        }
        boolean counts = false;
        for (Trajectory.Point point : samples()) {
            double value = watched.at(point.time(), point.state(), point.controls())[formula];
            double[] without = point.state().clone();
            for (int a = 0; a < variables.length; a++) {
                without[variables[a]] *= scalings[a] instanceof Scaling.Logarithmic ? 0 : 1;
            }
            if (!(value >= 0) || watched.at(point.time(), without, point.controls())[formula] != 0) {
                return false;
            }
            counts |= value > 0;
        }
        return counts;
    }

    /**
     * Says whether a compartment stays above zero while it ranges over many orders of magnitude. One that only the
     * controls fill does not count, since its logarithm would have no floor as they near zero.
     */
    private boolean growsAndDecays(int state) {
        if (state >= dynamics.project().compartments().size()) {
            return false;
        }
        double highest = 0;
        boolean collapses = false;
        for (Trajectory.Point point : uncontrolled.points()) {
            double value = point.state()[state];
            if (value < 0) {
                return false;
            }
            highest = Math.max(highest, value);
            collapses |= value < COLLAPSE * highest;
        }
        if (!collapses && !dynamics.project().compartments().get(state).infected()) {
            return false;
        }
        double[] low = new double[dynamics.controls()];
        double[] high = new double[low.length];
        double[] rates = new double[dynamics.size() + dynamics.totals()];
        boolean fed = false;
        for (Trajectory.Point point : samples()) {
            double[] probe = point.state().clone();
            Grid.bounds(dynamics, dynamics.boundsVary() ? point.time() : 0, low, high);
            probe[state] = 0;
            for (double[] controls : List.of(low, high, point.controls())) {
                dynamics.field(point.time(), probe, controls, rates);
                if (rates[state] < 0) {
                    return false;
                }
            }
            fed |= rates[state] > 0;
        }
        return fed || feedsItself(state);
    }

    private boolean feedsItself(int state) {
        Trajectory.Point start = uncontrolled.points().get(0);
        double[] rates = dynamics.rates(start.time(), start.state(), start.controls());
        return IntStream.range(0, rates.length).anyMatch(flow -> dynamics.target(flow) == state && rates[flow] > 0);
    }

    private List<Trajectory.Point> samples() {
        List<Trajectory.Point> points = uncontrolled.points();
        return IntStream.rangeClosed(0, 4)
                .mapToObj(i -> points.get(i * (points.size() - 1) / 4))
                .toList();
    }

    /** Keeps what the controls can change, if the cost or a limit depends on it. The rest is only carried along. */
    private static int[] variables(Dynamics dynamics, SecondOrder field) {
        int size = dynamics.size();
        List<SecondOrder.Pattern> maps = new ArrayList<>(List.of(field.jacobian));
        for (int event = 0; event < dynamics.project().events().size(); event++) {
            maps.add(SecondOrder.ofEvent(dynamics, event).jacobian);
        }
        BitSet steered = new BitSet();
        BitSet felt = new BitSet();
        felt.set(size, size + dynamics.totals());
        IntStream.of(SecondOrder.ofWatched(dynamics).jacobian.columns())
                .filter(i -> i < size)
                .forEach(felt::set);
        for (int known = -1; known < steered.cardinality() + felt.cardinality(); ) {
            known = steered.cardinality() + felt.cardinality();
            for (SecondOrder.Pattern map : maps) {
                for (int e = 0; e < map.size(); e++) {
                    int output = map.rows()[e];
                    int input = map.columns()[e];
                    if (input >= size || steered.get(input)) {
                        steered.set(output);
                    }
                    if (input < size && felt.get(output)) {
                        felt.set(input);
                    }
                }
            }
        }
        steered.and(felt);
        steered.clear(size + Dynamics.COST);
        return steered.stream().toArray();
    }
}
