package org.epihelm.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.simulation.Cancellation;

/**
 * R₀ and the equilibria of a model, with its controls at baseline and its rates as at time 0.
 *
 * @param equilibria the disease-free one first, then the others by rising infection
 * @param notes sentences on what was assumed, and on what could not be computed
 */
public record Stability(Optional<NextGeneration> generation, List<Equilibrium> equilibria, List<String> notes) {
    public static Stability of(Project project, Cancellation cancellation) {
        return of(project, List.of(), cancellation);
    }

    /** {@code hints} are equilibria of a similar model, from which the search also starts. */
    static Stability of(Project project, List<double[]> hints, Cancellation cancellation) {
        Network network = new Network(Dynamics.of(project));
        if (!Reproduction.spreads(network)) {
            return new Stability(
                    Optional.empty(),
                    List.of(),
                    List.of(
                            "R₀ and the equilibria need at least one compartment marked as infected and one flow marked as an infection."));
        }
        List<String> notes = new ArrayList<>();
        DiseaseFree free = DiseaseFree.of(network, cancellation);
        List<double[]> states = new ArrayList<>();
        if (free.obstacle().isEmpty()) {
            states.add(free.state());
        } else {
            notes.add(free.obstacle());
        }
        states.addAll(EndemicSearch.run(network, free.state(), hints, cancellation));
        List<Equilibrium> equilibria = new ArrayList<>();
        for (double[] state : states) {
            try {
                equilibria.add(Equilibrium.at(network, state));
            } catch (ArithmeticException e) {
                notes.add("One equilibrium is left out, because the rates have no finite derivative there.");
            }
        }
        Optional<NextGeneration> generation = Reproduction.at(network, free.state());
        if (generation.isEmpty()) {
            notes.add(
                    "R₀ has no value: cases never stop being infectious, a rate is negative, or one is undefined without disease.");
        }
        notes.addAll(assumptions(network));
        return new Stability(generation, List.copyOf(equilibria), List.copyOf(notes));
    }

    public OptionalDouble r0() {
        return generation.stream().mapToDouble(NextGeneration::radius).findFirst();
    }

    /** Returns the share of every susceptible group that must be immune for R₀ to fall to 1. */
    public OptionalDouble herdImmunity() {
        return r0().stream().map(r0 -> Math.max(0, 1 - 1 / r0)).findFirst();
    }

    private static List<String> assumptions(Network network) {
        List<String> notes = new ArrayList<>();
        if (network.dynamics.ratesVary()) {
            notes.add(
                    "Rates change over time. R₀ and the equilibria are for the rates at the start, before any event.");
        }
        boolean open =
                network.dynamics.project().flows().stream().anyMatch(flow -> flow.from() == null || flow.to() == null);
        if (!open || !network.closedPopulations().isEmpty()) {
            notes.add(
                    "The population is closed, so equilibria lie on a line and an eigenvalue is zero. Those shown keep the starting total, and the disease-free one starts wholly susceptible.");
        } else if (!network.tallies.isEmpty()) {
            notes.add(
                    "A compartment that no rate depends on only counts. It is shown as 0, and its zero eigenvalue has no part in the verdict.");
        }
        return notes;
    }
}
