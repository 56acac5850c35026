package org.epihelm.analysis.stability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.epihelm.Internal;
import org.epihelm.model.Dynamics;
import org.epihelm.simulation.Cancellation;
import org.epihelm.simulation.Settling;

/**
 * The state that R₀ is taken at: where the uninfected settle, starting with each population wholly susceptible.
 *
 * @param obstacle why the state is not an equilibrium, or nothing if it is one
 */
@Internal
public record DiseaseFree(double[] state, String obstacle) {
    /** Long enough for a life span counted in days, and then in seconds. */
    private static final double[] DURATIONS = {1e8, 1e12};

    /** What is left of a draining compartment is zero below this share of the population. */
    private static final double DRAINED = 1e-13;

    public static DiseaseFree of(CompartmentNetwork network, Cancellation cancellation) {
        double[] start = whollySusceptible(network, network.dynamics.initialState());
        boolean[] fixed = new boolean[start.length];
        for (int i = 0; i < fixed.length; i++) {
            fixed[i] = i >= network.size || network.isInfected(i) || network.tallies.get(i);
        }
        Optional<double[]> settled = Optional.of(start);
        for (double duration : DURATIONS) {
            settled = settled.flatMap(state -> isSteady(network, state, fixed)
                    ? Optional.of(state)
                    : settle(network, state, fixed, duration, cancellation));
        }
        if (settled.isEmpty() || !isSteady(network, settled.get(), fixed)) {
            return new DiseaseFree(
                    start,
                    "Without disease the population never settles, so there is no disease-free equilibrium. R₀ is for the starting population, fully susceptible.");
        }
        CompartmentNetwork.Balance balance = network.balance(settled.get());
        boolean imported = Arrays.stream(network.infected).anyMatch(i -> balance.in()[i] > 0);
        return new DiseaseFree(
                settled.get(),
                imported
                        ? "Infection arises even when nobody is infected, so there is no disease-free equilibrium. R₀ counts only the spread from case to case."
                        : "");
    }

    private static Optional<double[]> settle(
            CompartmentNetwork network, double[] from, boolean[] fixed, double duration, Cancellation cancellation) {
        return (network.dynamics.isLarge()
                        ? SparseSettling.run(
                                network, from, fixed, duration, state -> isSteady(network, state, fixed), cancellation)
                        : Settling.run(network.dynamics, from, fixed, duration, cancellation))
                .map(state -> {
                    for (int i = 0; i < network.size; i++) {
                        state[i] = state[i] != 0
                                        && Math.abs(state[i]) < DRAINED * network.scale
                                        && network.balance(without(state, i)).in()[i]
                                                < DRAINED * network.scale / duration
                                ? 0
                                : state[i];
                    }
                    return state;
                });
    }

    private static double[] without(double[] state, int compartment) {
        double[] emptied = state.clone();
        emptied[compartment] = 0;
        return emptied;
    }

    private static boolean isSteady(CompartmentNetwork network, double[] state, boolean[] fixed) {
        CompartmentNetwork.Balance balance = network.balance(state);
        return IntStream.range(0, network.size)
                .allMatch(i -> fixed[i]
                        || Math.abs(balance.in()[i] - balance.out()[i])
                                <= 100 * CompartmentNetwork.BALANCED * balance.in()[i]);
    }

    /** Moves each population into its susceptible compartments, which keep their proportions. */
    static double[] whollySusceptible(CompartmentNetwork network, double[] initial) {
        double[] state = initial.clone();
        Arrays.stream(network.infected).forEach(i -> state[i] = 0);
        for (int[] population : network.populations) {
            List<Integer> susceptible = susceptible(network, population);
            if (!susceptible.isEmpty()) {
                double total =
                        Arrays.stream(population).mapToDouble(i -> initial[i]).sum();
                double shares =
                        susceptible.stream().mapToDouble(i -> initial[i]).sum();
                Arrays.stream(population).forEach(i -> state[i] = 0);
                susceptible.forEach(
                        i -> state[i] = total * (shares > 0 ? initial[i] / shares : 1.0 / susceptible.size()));
            }
        }
        return state;
    }

    /** The sources of infection flows, less those that an earlier one leads to, such as the vaccinated. */
    private static List<Integer> susceptible(CompartmentNetwork network, int[] population) {
        Dynamics dynamics = network.dynamics;
        List<Integer> found = new ArrayList<>();
        BitSet covered = new BitSet();
        for (int flow : Arrays.stream(population)
                .flatMap(i -> network.exits(i).stream().mapToInt(Integer::intValue))
                .sorted()
                .toArray()) {
            int source = dynamics.source(flow);
            if (dynamics.project().flows().get(flow).infection()
                    && !network.isInfected(source)
                    && !covered.get(source)) {
                found.add(source);
                covered.or(network.downstream(source));
            }
        }
        return found;
    }
}
