package org.epihelm.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.epihelm.analysis.stability.CompartmentNetwork;
import org.epihelm.analysis.stability.DiseaseFree;
import org.epihelm.analysis.stability.EndemicSearch;
import org.epihelm.analysis.stability.Reproduction;
import org.epihelm.analysis.stability.Threshold;
import org.epihelm.model.Computation;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.simulation.Cancellation;

/**
 * R₀ and the equilibria of a model, with its controls at baseline and its rates as at time 0.
 *
 * @param equilibria the disease-free one first, then the others by rising infection
 * @param notes sentences on what was assumed, and on what could not be computed
 * @param complete false if the equilibria have not been sought yet
 */
public record Stability(
        Optional<NextGeneration> generation,
        List<Equilibrium> equilibria,
        List<String> notes,
        Threshold threshold,
        boolean complete) {

    public Stability(Optional<NextGeneration> generation, List<Equilibrium> equilibria, List<String> notes) {
        this(
                generation,
                equilibria,
                notes,
                new Threshold(
                        Double.NaN,
                        generation.map(NextGeneration::radius).orElse(Double.NaN),
                        true,
                        new Threshold.Steady()),
                true);
    }

    public static Stability of(Project project, Cancellation cancellation) {
        return of(project, List.of(), cancellation);
    }

    /** {@code hints} are equilibria of a similar model, from which the search also starts. */
    static Stability of(Project project, List<double[]> hints, Cancellation cancellation) {
        return of(project, hints, true, cancellation);
    }

    /** Finds R₀ and the threshold alone, which is quick even in a large model. */
    public static Stability withoutEquilibria(Project project, Cancellation cancellation) {
        return of(project, List.of(), false, cancellation);
    }

    private static Stability of(Project project, List<double[]> hints, boolean complete, Cancellation cancellation) {
        CompartmentNetwork network = new CompartmentNetwork(Dynamics.of(project), complete);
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
        Optional<String> refusal = Computation.EQUILIBRIA.refusal(network.dynamics.project());
        if (refusal.isPresent()) {
            states.clear();
            notes.add(refusal.get());
        } else if (complete) {
            states.addAll(EndemicSearch.run(network, free.state(), hints, cancellation));
        } else {
            states.clear();
        }
        List<Equilibrium> equilibria = new ArrayList<>();
        for (double[] state : states) {
            try {
                equilibria.add(Equilibrium.at(network, state));
            } catch (ArithmeticException e) {
                notes.add("One equilibrium is left out, because the rates have no finite derivative there.");
            }
        }
        Reproduction.Spread spread = Reproduction.firstSpreading(network, free, cancellation);
        Optional<NextGeneration> generation = spread.generation();
        Threshold threshold = Reproduction.threshold(network, free, spread, cancellation);
        if (generation.isEmpty() && !(threshold.rates() instanceof Threshold.Seasonal)) {
            notes.add(
                    "R₀ has no value: cases never stop being infectious, a rate is negative, or one is undefined without disease.");
        }
        notes.addAll(assumptions(network, threshold));
        return new Stability(
                generation, List.copyOf(equilibria), List.copyOf(notes), threshold, complete && refusal.isEmpty());
    }

    /** Returns the number that decides whether the disease spreads: R₀, or under seasons that of the whole period. */
    public OptionalDouble decidingR0() {
        return threshold.rates() instanceof Threshold.Seasonal seasonal ? OptionalDouble.of(seasonal.r0()) : r0();
    }

    public OptionalDouble r0() {
        return generation.stream().mapToDouble(NextGeneration::radius).findFirst();
    }

    /** Returns the share of every group of people that must be immune for the disease to stop spreading, if that stops it. */
    public OptionalDouble herdImmunity() {
        return DoubleStream.of(threshold.ofPeople())
                .filter(Double::isFinite)
                .map(number -> Math.max(0, 1 - 1 / number))
                .findFirst();
    }

    private static List<String> assumptions(CompartmentNetwork network, Threshold threshold) {
        List<String> notes = new ArrayList<>();
        if (!Computation.EQUILIBRIA.allows(network.dynamics.project())) {
            return notes;
        }
        if (threshold.rates() instanceof Threshold.Seasonal) {
            notes.add(
                    "The equilibria and the next-generation matrix are for the rates at the start, held fixed. With seasons, the model does not stay at any equilibrium.");
        } else if (threshold.rates() instanceof Threshold.Changing) {
            notes.add(
                    "The equilibria are for the rates at the start, before any event. If the rates repeat, state their period under Model › About (time.period in the file) to get R₀ over the whole cycle.");
        }
        boolean open =
                network.dynamics.project().flows().stream().anyMatch(flow -> flow.from() == null || flow.to() == null);
        if (!open || !network.closedPopulations().isEmpty()) {
            notes.add(
                    "The population is closed, so equilibria lie on a line and an eigenvalue is zero. Those shown keep the starting total, and the disease-free one is where the model settles if nobody was ever infected.");
        } else if (!network.tallies.isEmpty()) {
            notes.add(
                    "A compartment that no rate depends on is only a counter. It is shown as 0, and its zero eigenvalue is ignored for stability.");
        }
        return notes;
    }
}
