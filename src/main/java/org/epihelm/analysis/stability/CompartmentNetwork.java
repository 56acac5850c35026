package org.epihelm.analysis.stability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.epihelm.Internal;
import org.epihelm.model.Dynamics;

/** How a model's compartments hang together, with its controls at baseline and its rates as at time 0. */
@Internal
public final class CompartmentNetwork {
    /** Inflow and outflow that differ by less than this share are equal but for rounding. */
    static final double BALANCED = 1e-11;

    public final Dynamics dynamics;
    public final int size;
    public final int[] infected;
    public final double[] baseline;

    /** Compartments that only count, such as deaths: no rate depends on them, so they have no equilibrium value. */
    public final BitSet tallies = new BitSet();

    /** The groups of compartments that people move between. */
    final List<int[]> populations;

    /** The total of all compartments at the start, or 1 if they are empty. */
    final double scale;

    public CompartmentNetwork(Dynamics dynamics) {
        this.dynamics = dynamics;
        size = dynamics.project().compartments().size();
        infected = IntStream.range(0, size).filter(this::isInfected).toArray();
        baseline = dynamics.settings().baseline();
        tallies.set(0, size);
        dynamics.rateJacobian(0, dynamics.initialState(), baseline)
                .forEach((flow, state, derivative) -> tallies.clear(state));
        double[][] links = new double[size][size];
        for (int flow = 0; flow < flows(); flow++) {
            if (dynamics.source(flow) >= 0 && dynamics.target(flow) >= 0) {
                links[dynamics.source(flow)][dynamics.target(flow)] = 1;
                links[dynamics.target(flow)][dynamics.source(flow)] = 1;
            }
        }
        populations = Spectrum.blocks(links);
        double total =
                Arrays.stream(dynamics.settings().initial()).map(Math::abs).sum();
        scale = total > 0 ? total : 1;
    }

    int flows() {
        return dynamics.project().flows().size();
    }

    boolean isInfected(int compartment) {
        return dynamics.project().compartments().get(compartment).infected();
    }

    public double infection(double[] state) {
        return Arrays.stream(infected).mapToDouble(i -> state[i]).sum();
    }

    /** What enters and what leaves each compartment. A negative rate counts as a flow the other way. */
    record Balance(double[] rates, double[] in, double[] out) {}

    Balance balance(double[] state) {
        Balance balance = new Balance(dynamics.rates(0, state, baseline), new double[size], new double[size]);
        for (int flow = 0; flow < flows(); flow++) {
            double rate = balance.rates()[flow];
            if (dynamics.source(flow) >= 0) {
                (rate < 0 ? balance.in() : balance.out())[dynamics.source(flow)] += Math.abs(rate);
            }
            if (dynamics.target(flow) >= 0) {
                (rate < 0 ? balance.out() : balance.in())[dynamics.target(flow)] += Math.abs(rate);
            }
        }
        return balance;
    }

    /** Returns a state with nothing special about it, in which only the {@code occupied} compartments hold people. */
    double[] generic(BitSet occupied) {
        double[] state = dynamics.initialState();
        for (int i = 0; i < size; i++) {
            state[i] = occupied.get(i) ? scale / size * (1 + Math.sin(i + 1) / 2) : 0;
        }
        return state;
    }

    /** Lists the populations whose total never changes, leaving out their tallies. */
    public List<int[]> closedPopulations() {
        BitSet all = new BitSet();
        all.set(0, size);
        Balance balance = balance(generic(all));
        List<int[]> closed = new ArrayList<>();
        for (int[] population : populations) {
            int[] members =
                    Arrays.stream(population).filter(i -> !tallies.get(i)).toArray();
            double in = Arrays.stream(members).mapToDouble(i -> balance.in()[i]).sum();
            double out =
                    Arrays.stream(members).mapToDouble(i -> balance.out()[i]).sum();
            if (members.length > 0 && Math.abs(in - out) <= BALANCED * (in + out)) {
                closed.add(members);
            }
        }
        return closed;
    }

    /** Returns the compartments that people in {@code from} can come to. */
    BitSet downstream(int from) {
        BitSet reached = new BitSet();
        reached.set(from);
        for (int before = 0; before != reached.cardinality(); ) {
            before = reached.cardinality();
            for (int flow = 0; flow < flows(); flow++) {
                if (dynamics.source(flow) >= 0 && dynamics.target(flow) >= 0 && reached.get(dynamics.source(flow))) {
                    reached.set(dynamics.target(flow));
                }
            }
        }
        return reached;
    }
}
