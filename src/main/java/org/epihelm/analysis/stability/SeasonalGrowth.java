package org.epihelm.analysis.stability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.epihelm.Internal;
import org.epihelm.model.Breakpoints;
import org.epihelm.model.Compartment;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Flow;
import org.epihelm.model.Project;
import org.epihelm.model.RateJacobian;
import org.epihelm.simulation.Cancellation;
import org.epihelm.simulation.Schedule;
import org.epihelm.simulation.Trajectory;

/**
 * How a few cases grow over one period of the seasons: the equations of the infected, made linear along the disease-free
 * cycle. The reproduction number is the factor by which infection must be cut for them just to hold steady (Bacaër and
 * Guernaoui 2006; Wang and Zhao 2008).
 */
@Internal
public final class SeasonalGrowth {
    /** The rates are sampled at the ends and the middle of at least this many cells, and are parabolas in between. */
    private static final int CELLS = 64;

    /** A step is at most this many of the fastest time constant, and a period has no more steps than the next. */
    private static final double STEP = 0.5;

    private static final double MOST_STEPS = 100_000;
    private static final int MOST_PERIODS = 25;
    private static final double SETTLED = 1e-9;

    /** The number is sought between e to the power of minus and plus this. */
    private static final double REACH = 16;

    /** One entry of the linear equations. With {@code infects} it belongs to F, and otherwise to −V. */
    private record Entry(int row, int column, boolean infects, boolean ofPeople) {}

    private final List<Entry> entries = new ArrayList<>();
    private final double[] nodes;

    /** By cell, then by its start, middle and end, then by entry. */
    private final double[][][] samples;

    private final double[] cases;
    private final Cancellation cancellation;

    private SeasonalGrowth(Dynamics dynamics, Trajectory cycle, Cancellation cancellation) {
        this.cancellation = cancellation;
        nodes = Schedule.nodes(
                dynamics.breakpoints(),
                IntStream.range(1, CELLS)
                        .mapToDouble(i -> dynamics.end() * i / CELLS)
                        .toArray());
        int[] spreading = spreading(dynamics);
        cases = new double[spreading.length];
        samples = new double[nodes.length - 1][3][];
        double hair = Breakpoints.RESOLUTION * dynamics.end();
        for (int k = 0; k < samples.length; k++) {
            double[] times = {nodes[k] + hair, (nodes[k] + nodes[k + 1]) / 2, nodes[k + 1] - hair};
            for (int s = 0; s < 3; s++) {
                samples[k][s] = sample(dynamics, times[s], cycle, spreading, k == 0 && s == 0);
            }
        }
    }

    /**
     * Returns nothing if the uninfected settle into no cycle.
     *
     * @param diseaseFree a state with nobody infected
     * @param moving the uninfected compartments on which some rate depends
     */
    public static Optional<SeasonalGrowth> of(
            Project project, double period, double[] diseaseFree, int[] moving, Cancellation cancellation) {
        Dynamics dynamics = Dynamics.of(project.withEnd(period).with(draft -> {
            draft.time = draft.time.withNow(0);
            draft.removeIf(draft.events, event -> true);
        }));
        return DiseaseFreeCycle.of(dynamics, Arrays.copyOf(diseaseFree, dynamics.size()), moving, cancellation)
                .map(cycle -> new SeasonalGrowth(dynamics, cycle, cancellation));
    }

    /**
     * Returns the factor by which infection must be cut: that of everything, or only that of people. It is infinite if
     * no cut is enough, and NaN if it cannot be computed.
     */
    public double reproduction(boolean ofPeople) {
        Arrays.fill(cases, 1);
        UnivariateFunction growth = logCut -> logGrowth(Math.exp(-logCut), ofPeople);
        double atOne = growth.value(0);
        double inner = 0;
        for (double reach = 1; reach <= REACH && !Double.isNaN(atOne); reach *= 2) {
            double outer = Math.copySign(reach, atOne);
            double there = growth.value(outer);
            if (Double.isNaN(there)) {
                return Double.NaN;
            }
            if (there * atOne <= 0) {
                return Math.exp(
                        new BrentSolver(1e-9).solve(200, growth, Math.min(inner, outer), Math.max(inner, outer)));
            }
            inner = outer;
        }
        return Double.isNaN(atOne) ? atOne : atOne > 0 ? Double.POSITIVE_INFINITY : 0;
    }

    /** Leaves out the infected who lead to no infection. If nobody left such a stage, it would hide every decline. */
    private static int[] spreading(Dynamics dynamics) {
        Project project = dynamics.project();
        int[] infected = project.compartmentsWhere(Compartment::infected);
        RateJacobian pattern = dynamics.rateJacobian(
                0, dynamics.initialState(), dynamics.settings().baseline());
        BitSet found = new BitSet();
        for (int before = -1; before < found.cardinality(); ) {
            before = found.cardinality();
            pattern.forEach((flow, state, derivative) -> {
                boolean feeds = project.flows().get(flow).infection()
                        || (dynamics.target(flow) >= 0 && found.get(dynamics.target(flow)));
                if (feeds && Arrays.binarySearch(infected, state) >= 0 && isLeft(dynamics, state)) {
                    found.set(state);
                }
            });
        }
        return found.stream().toArray();
    }

    private static boolean isLeft(Dynamics dynamics, int compartment) {
        return IntStream.range(0, dynamics.project().flows().size())
                .anyMatch(flow -> dynamics.source(flow) == compartment);
    }

    private double[] sample(Dynamics dynamics, double time, Trajectory cycle, int[] spreading, boolean first) {
        Project project = dynamics.project();
        DoubleStream.Builder values = DoubleStream.builder();
        dynamics.rateJacobian(time, cycle.at(time).state(), dynamics.settings().baseline())
                .forEach((flow, state, derivative) -> {
                    int column = Arrays.binarySearch(spreading, state);
                    for (int side = 0; column >= 0 && side < 2; side++) {
                        int row = Arrays.binarySearch(
                                spreading, side == 0 ? dynamics.source(flow) : dynamics.target(flow));
                        if (row >= 0) {
                            values.add(side == 0 ? -derivative : derivative);
                        }
                        if (row >= 0 && first) {
                            Flow own = project.flows().get(flow);
                            entries.add(
                                    new Entry(row, column, side == 1 && own.infection(), project.infectsPeople(own)));
                        }
                    }
                });
        return values.build().toArray();
    }

    /** Follows the cases from period to period until their mix repeats, and returns the logarithm of their growth. */
    private double logGrowth(double share, boolean ofPeople) {
        int[] rows = entries.stream().mapToInt(Entry::row).toArray();
        int[] columns = entries.stream().mapToInt(Entry::column).toArray();
        double[] factors = entries.stream()
                .mapToDouble(entry -> entry.infects() && (entry.ofPeople() || !ofPeople) ? share : 1)
                .toArray();
        LinearSteps steps = new LinearSteps(rows, columns, factors, cases.length);
        double needed = 0;
        int[] counts = new int[samples.length];
        for (int k = 0; k < counts.length; k++) {
            double count = Math.ceil(steps.fastestRate(samples[k]) * (nodes[k + 1] - nodes[k]) / STEP);
            needed += count;
            counts[k] = (int) Math.max(2, count);
        }
        if (!(needed <= MOST_STEPS)) {
            return Double.NaN;
        }
        double growth = Double.NaN;
        for (int period = 0; period < MOST_PERIODS; period++) {
            cancellation.check();
            double before = growth;
            growth = 0;
            for (int k = 0; k < counts.length; k++) {
                growth += steps.advance(cases, samples[k], nodes[k + 1] - nodes[k], counts[k]);
            }
            if (!Double.isFinite(growth) || Math.abs(growth - before) <= SETTLED + Math.abs(growth) * 1e-4) {
                break;
            }
        }
        return Double.isFinite(growth) ? growth : Double.NaN;
    }
}
