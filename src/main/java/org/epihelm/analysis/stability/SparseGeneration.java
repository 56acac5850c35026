package org.epihelm.analysis.stability;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.epihelm.analysis.NextGeneration;
import org.epihelm.formula.Tape;

/** The radius of FV⁻¹ without either matrix in full, so that its time grows with the number of flows and their terms. */
final class SparseGeneration {
    /** As in {@link NextGeneration}. */
    private static final double SINGULAR = 1e-14;

    private static final double ROUNDING = 1e-9;
    private static final double[][] NO_MATRIX = {};

    private final CompartmentNetwork network;
    private final Tape.Slopes slopes;

    /** The position of each compartment among the infected, shifted by one so that the outside has a place too. */
    private final int[] places;

    private final int[] infections;

    private SparseGeneration(CompartmentNetwork network, Tape.Slopes slopes) {
        this.network = network;
        this.slopes = slopes;
        places = new int[network.dynamics.size() + 1];
        Arrays.fill(places, -1);
        for (int i = 0; i < network.infected.length; i++) {
            places[network.infected[i] + 1] = i;
        }
        infections = IntStream.range(0, network.flows())
                .filter(flow -> isInfection(flow) && target(flow) >= 0)
                .toArray();
    }

    /** Returns a next generation whose matrices are empty, or nothing if its radius is no number of cases. */
    static Optional<NextGeneration> of(CompartmentNetwork network, Tape.Slopes slopes, double tolerance) {
        return new SparseGeneration(network, slopes)
                .radius(tolerance).stream()
                        .mapToObj(radius -> new NextGeneration(NO_MATRIX, NO_MATRIX, NO_MATRIX, radius))
                        .findFirst();
    }

    private OptionalDouble radius(double tolerance) {
        SparseSystem transitions = transitions();
        double[] sizes = transitions.columnSizes();
        double[] idle = Arrays.stream(sizes).map(size -> size == 0 ? 1 : 0).toArray();
        // A compartment that nobody leaves has no bearing, unless it infects.
        IntStream.range(0, idle.length).forEach(i -> transitions.add(i, i, idle[i]));
        UnaryOperator<double[]> stays = transitions.inverse().orElse(null);
        if (stays == null || Arrays.stream(infect(idle)).anyMatch(cases -> cases != 0)) {
            return OptionalDouble.empty();
        }
        double[] ones = new double[sizes.length];
        Arrays.fill(ones, 1);
        double[] times = stays.apply(ones);
        double[] first = infect(times);
        double fastest = Arrays.stream(sizes).max().orElse(0);
        double most = Arrays.stream(first).max().orElse(0);
        return Arrays.stream(times).allMatch(time -> Math.abs(time) * fastest * SINGULAR < 1)
                        && Arrays.stream(first).allMatch(cases -> cases >= -ROUNDING * most)
                ? ArnoldiRoot.of(cases -> infect(stays.apply(cases)), first, tolerance)
                : OptionalDouble.empty();
    }

    private SparseSystem transitions() {
        SparseSystem transitions = new SparseSystem(network.infected.length);
        for (int flow = 0; flow < network.flows(); flow++) {
            int from = places[network.dynamics.source(flow) + 1];
            int to = isInfection(flow) ? -1 : target(flow);
            if (from >= 0 || to >= 0) {
                slopes.forEachOf(flow, (derivative, state) -> {
                    int column = places[state + 1];
                    if (column >= 0 && from >= 0) {
                        transitions.add(from, column, derivative);
                    }
                    if (column >= 0 && to >= 0) {
                        transitions.add(to, column, -derivative);
                    }
                });
            }
        }
        return transitions;
    }

    private double[] infect(double[] cases) {
        double[] direction = new double[network.dynamics.size()];
        for (int i = 0; i < cases.length; i++) {
            direction[network.infected[i]] = cases[i];
        }
        double[] rates = slopes.along(direction);
        double[] infected = new double[cases.length];
        for (int flow : infections) {
            infected[target(flow)] += rates[flow];
        }
        return infected;
    }

    private int target(int flow) {
        return places[network.dynamics.target(flow) + 1];
    }

    private boolean isInfection(int flow) {
        return network.dynamics.project().flows().get(flow).infection();
    }
}
