package org.epihelm.analysis.stability;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.model.Dynamics;

/** How a model's compartments hang together, with its controls at baseline and its rates as at time 0. */
@Internal
public final class CompartmentNetwork {
    /** Inflow and outflow that differ by less than this share are equal but for rounding. */
    static final double BALANCED = 1e-11;

    private static final int MANY_INFECTED = 24;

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

    /** Whether reproduction numbers are found without their matrices. */
    final boolean sparse;

    private final List<List<Integer>> exits;

    /** For reproduction numbers alone. With many infected compartments, these then come without their matrices. */
    public CompartmentNetwork(Dynamics dynamics) {
        this(dynamics, false);
    }

    /** With {@code matrices}, only a {@linkplain Dynamics#isLarge large} model goes without them. */
    public CompartmentNetwork(Dynamics dynamics, boolean matrices) {
        this.dynamics = dynamics;
        size = dynamics.project().compartments().size();
        infected = IntStream.range(0, size).filter(this::isInfected).toArray();
        baseline = dynamics.settings().baseline();
        sparse = dynamics.isLarge()
                || (!matrices
                        && infected.length > MANY_INFECTED
                        && Arrays.stream(infected)
                                .allMatch(i ->
                                        dynamics.project().compartments().get(i).counted()));
        tallies.set(0, size);
        tallies.andNot(dynamics.statesInRates());
        exits = Stream.<List<Integer>>generate(ArrayList::new).limit(size).toList();
        IntStream.range(0, flows())
                .filter(flow -> dynamics.source(flow) >= 0)
                .forEach(flow -> exits.get(dynamics.source(flow)).add(flow));
        int[] first = joined(dynamics);
        populations = IntStream.range(0, size)
                .boxed()
                .collect(Collectors.groupingBy(i -> first[i], TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(members -> members.stream().mapToInt(Integer::intValue).toArray())
                .toList();
        double total =
                Arrays.stream(dynamics.settings().initial()).map(Math::abs).sum();
        scale = total > 0 ? total : 1;
    }

    /** Returns, for each compartment, the first of those that flows join it to. */
    public static int[] joined(Dynamics dynamics) {
        int[] first =
                IntStream.range(0, dynamics.project().compartments().size()).toArray();
        for (int flow = 0; flow < dynamics.project().flows().size(); flow++) {
            if (dynamics.source(flow) >= 0 && dynamics.target(flow) >= 0) {
                int one = root(first, dynamics.source(flow));
                int other = root(first, dynamics.target(flow));
                first[Math.max(one, other)] = Math.min(one, other);
            }
        }
        Arrays.setAll(first, i -> first[first[i]]);
        return first;
    }

    private static int root(int[] earlier, int compartment) {
        int root = compartment;
        while (earlier[root] != root) {
            root = earlier[root];
        }
        return root;
    }

    /** Lists the flows that leave a compartment. */
    List<Integer> exits(int compartment) {
        return exits.get(compartment);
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
        Deque<Integer> open = new ArrayDeque<>(List.of(from));
        while (!open.isEmpty()) {
            for (int flow : exits(open.pop())) {
                int target = dynamics.target(flow);
                if (target >= 0 && !reached.get(target)) {
                    reached.set(target);
                    open.push(target);
                }
            }
        }
        return reached;
    }
}
