package org.epihelm.analysis.stability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.epihelm.Internal;
import org.epihelm.simulation.Cancellation;

/** Looks for every equilibrium with infection, stable or not, from starts that span all levels of infection. */
@Internal
public final class EndemicSearch {
    private static final int STARTS = 32;

    /** A Newton step costs the cube of the size, so a large model gets fewer starts. */
    private static final int LARGE = 40;

    private static final int STARTS_WHEN_LARGE = 6;

    /** The lowest start has the population times ten to this power infected. */
    private static final double LOWEST_POWER = -6;

    /** Strains are tried in every combination up to this many sets of compartments. */
    private static final int MOST_SUPPORTS = 32;

    private static final double UNCROWDED = 1e-6;
    private static final double SAME = 1e-5;

    /** Below this share of the population, a root is the disease-free state seen at R₀ = 1. */
    private static final double LEAST_INFECTION = 1e-11;

    private final CompartmentNetwork network;
    private final double[] diseaseFree;
    private final List<double[]> found = new ArrayList<>();

    private EndemicSearch(CompartmentNetwork network, double[] diseaseFree) {
        this.network = network;
        this.diseaseFree = diseaseFree;
    }

    /** Returns the equilibria by rising infection. {@code hints} are states to start from as well. */
    public static List<double[]> run(
            CompartmentNetwork network, double[] diseaseFree, List<double[]> hints, Cancellation cancellation) {
        EndemicSearch search = new EndemicSearch(network, diseaseFree);
        for (BitSet support : search.supports()) {
            search.explore(support, hints, cancellation);
        }
        search.found.sort(Comparator.comparingDouble(network::infection));
        return search.found;
    }

    private void explore(BitSet support, List<double[]> hints, Cancellation cancellation) {
        LogNewton newton = new LogNewton(network, support);
        double population = Math.max(
                1e-3 * network.scale,
                Arrays.stream(diseaseFree, 0, network.size).sum());
        hints.forEach(hint -> keep(newton.solve(hint), population));
        SplittableRandom random = new SplittableRandom(support.cardinality());
        int starts = support.cardinality() > LARGE ? STARTS_WHEN_LARGE : STARTS;
        for (int start = 0; start < starts; start++) {
            cancellation.check();
            double level = Math.pow(10, LOWEST_POWER * Math.pow(start / (starts - 1.0), 2));
            double[] state = diseaseFree.clone();
            support.stream().forEach(i -> {
                double share = population / support.cardinality() * (0.05 + random.nextDouble());
                state[i] = network.isInfected(i) ? level * share : (1 - level) * diseaseFree[i] + level * share;
            });
            keep(newton.solve(state), population);
        }
    }

    private void keep(Optional<double[]> root, double population) {
        root.filter(state -> network.infection(state) > LEAST_INFECTION * population)
                .filter(state -> found.stream().noneMatch(known -> same(known, state)))
                .ifPresent(found::add);
    }

    private boolean same(double[] a, double[] b) {
        return IntStream.range(0, network.size).allMatch(i -> Math.abs(a[i] - b[i]) <= SAME * (a[i] + b[i]));
    }

    /** Lists the sets of compartments that can be occupied together: one for each strain, and their unions. */
    private Set<BitSet> supports() {
        BitSet uninfected = new BitSet();
        IntStream.range(0, network.size).filter(i -> diseaseFree[i] > 0).forEach(uninfected::set);
        Set<BitSet> supports = new LinkedHashSet<>();
        BitSet everyone = (BitSet) uninfected.clone();
        Arrays.stream(network.infected).forEach(everyone::set);
        sustained(everyone).ifPresent(supports::add);
        for (int i : network.infected) {
            BitSet seeded = (BitSet) uninfected.clone();
            seeded.set(i);
            sustained(seeded).filter(support -> supports.size() < MOST_SUPPORTS).ifPresent(supports::add);
        }
        List<BitSet> strains = List.copyOf(supports);
        for (BitSet strain : strains) {
            for (BitSet known : List.copyOf(supports)) {
                BitSet union = (BitSet) known.clone();
                union.or(strain);
                if (supports.size() < MOST_SUPPORTS && !supports.contains(union)) {
                    sustained(union).ifPresent(supports::add);
                }
            }
        }
        return supports;
    }

    /** Adds the compartments that fill from these, then drops those that nothing refills. */
    private Optional<BitSet> sustained(BitSet seeds) {
        BitSet support = (BitSet) seeds.clone();
        for (boolean growing : new boolean[] {true, false}) {
            for (int before = -1; before != support.cardinality(); ) {
                before = support.cardinality();
                double[] state = network.generic(support);
                CompartmentNetwork.Balance balance = network.balance(state);
                // Logistic growth fills a compartment only below its capacity.
                double[] sparse =
                        network.balance(MathArrays.scale(UNCROWDED, state)).in();
                for (int i = 0; i < network.size; i++) {
                    boolean filled = balance.in()[i] > 0 || sparse[i] > 0;
                    if (growing ? filled : !filled && balance.out()[i] != 0) {
                        support.set(i, growing);
                    }
                }
            }
        }
        support.andNot(network.tallies);
        return Arrays.stream(network.infected).anyMatch(support::get) ? Optional.of(support) : Optional.empty();
    }
}
