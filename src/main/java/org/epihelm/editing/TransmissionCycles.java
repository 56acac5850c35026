package org.epihelm.editing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;

/**
 * Infers the infected compartments from the rates of a valid project.
 *
 * <p>A contact is a flow that other compartments speed up. The susceptible are the sources of contacts that can be full
 * while no contact happens. Among the rest, the infected are those on a cycle through a contact: they stay empty if they
 * start empty, and feed themselves otherwise. Later stages, which have no bearing on R₀, go by their names.
 */
@Internal
public final class TransmissionCycles {
    /** Rates are tried at these shares of the horizon, since spread may be switched on late. */
    private static final double[] MOMENTS = {0, 0.31, 0.73};

    private static final double FEW = 1e-9;

    private final Project project;
    private final Dynamics dynamics;
    private final int size;

    /** By flow: the compartments other than its source that speed it up. */
    private final List<BitSet> causes;

    private final BitSet susceptible = new BitSet();
    private final BitSet infected = new BitSet();
    private final List<String> doubts = new ArrayList<>();

    public TransmissionCycles(Project project) {
        this.project = project;
        dynamics = Dynamics.of(project);
        size = project.compartments().size();
        causes = Stream.generate(BitSet::new).limit(project.flows().size()).toList();
        findCauses();
        findSusceptible();
        findCycles();
        if (infected.isEmpty()) {
            goByNames();
        } else {
            addLaterStages();
        }
    }

    public Infections infections() {
        Set<String> ids = infected.stream()
                .mapToObj(i -> project.compartments().get(i).id())
                .collect(Collectors.toSet());
        return Infections.entering(project, ids);
    }

    /** Returns a question for each thing that the rates leave unclear. */
    public List<String> doubts() {
        return List.copyOf(doubts);
    }

    /** A factor such as exp(−kI) can outweigh a weak infector where cases are many, so the rates are also tried where they are few. */
    private void findCauses() {
        double[] initial = dynamics.initialState();
        double some =
                Arrays.stream(initial, 0, size).filter(value -> value > 0).min().orElse(1);
        double most = Arrays.stream(initial, 0, size).max().orElse(1);
        for (int trial = 0; trial < 3; trial++) {
            double[] state = initial.clone();
            for (int i = 0; i < size; i++) {
                boolean few = trial == 2 || (trial == 1 && initial[i] < most);
                state[i] = few ? FEW * Math.min(1, some) : state[i] > 0 ? state[i] : some;
            }
            for (double moment : MOMENTS) {
                dynamics.ratesPerCase(
                                moment * dynamics.end(),
                                state,
                                dynamics.settings().baseline())
                        .forEach((flow, cause, slope) -> {
                            if (slope > 0 && cause < size && cause != dynamics.source(flow)) {
                                causes.get(flow).set(cause);
                            }
                        });
            }
        }
    }

    /** Takes the fullest sources first, so that tracing the contacts of the infected does not pass for infecting them. */
    private void findSusceptible() {
        double[] initial = dynamics.initialState();
        BitSet sources = new BitSet();
        contacts().forEach(flow -> sources.set(dynamics.source(flow)));
        BitSet triggers = new BitSet();
        for (int source : sources.stream()
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -initial[i]))
                .toList()) {
            BitSet own = new BitSet();
            contacts().filter(flow -> dynamics.source(flow) == source).forEach(flow -> own.or(causes.get(flow)));
            boolean turnsInfectious =
                    reach(source, this::unaidedExitsOf, sources).intersects(own)
                            && contacts().anyMatch(flow -> dynamics.target(flow) == source);
            if (!turnsInfectious
                    && !reach(source, this::movesOf, susceptible).intersects(triggers)
                    && !triggers.get(source)) {
                susceptible.set(source);
                triggers.or(own);
            }
        }
    }

    private void findCycles() {
        List<BitSet> fed = IntStream.range(0, size).mapToObj(this::feedsOf).toList();
        IntFunction<BitSet> feeds = i -> (BitSet) fed.get(i).clone();
        for (int flow : contacts()
                .filter(flow -> susceptible.get(dynamics.source(flow)))
                .toArray()) {
            int entered = dynamics.target(flow);
            if (!susceptible.get(entered) && !infected.get(entered)) {
                BitSet onwards = reach(entered, feeds, susceptible);
                onwards.andNot(susceptible);
                BitSet cycle = new BitSet();
                onwards.stream()
                        .filter(i -> reach(i, feeds, susceptible).get(entered))
                        .forEach(cycle::set);
                if (!cycle.isEmpty()
                        && cycle.stream()
                                .allMatch(i -> convention(i)
                                        .filter(known -> !known.infected)
                                        .isPresent())) {
                    doubts.add("Are " + names(cycle)
                            + " infected? They spread like an infection, but their names suggest otherwise.");
                } else {
                    infected.or(cycle);
                }
            }
        }
    }

    private void goByNames() {
        IntStream.range(0, size)
                .filter(i -> convention(i).filter(known -> known.infected).isPresent() && isLeft(i))
                .forEach(infected::set);
        doubts.add("Which compartments are infected? The rates show no chain of infection, so "
                + (infected.isEmpty() ? "none is marked." : "the names alone suggest " + names(infected) + "."));
    }

    private void addLaterStages() {
        BitSet later = new BitSet();
        BitSet barred = (BitSet) susceptible.clone();
        infected.stream().forEach(i -> later.or(reach(i, this::exitsOf, barred)));
        // Contacts that are isolated at once never spread, and are infected if they go on to a stage that cases reach.
        contacts()
                .filter(flow -> susceptible.get(dynamics.source(flow))
                        && causes.get(flow).intersects(infected))
                .map(dynamics::target)
                .filter(i -> !susceptible.get(i)
                        && exitsOf(i).intersects(later)
                        && !exitsOf(i).intersects(susceptible))
                .forEach(later::set);
        later.andNot(susceptible);
        later.andNot(infected);
        BitSet unclear = new BitSet();
        for (int i : later.stream().toArray()) {
            BitSet exits = exitsOf(i);
            exits.andNot(susceptible);
            if (convention(i).isPresent()) {
                infected.set(i, convention(i).orElseThrow().infected && isLeft(i));
            } else if (!exits.isEmpty()) {
                unclear.set(i);
            }
        }
        if (!unclear.isEmpty()) {
            doubts.add(
                    "Do " + names(unclear)
                            + " contain infected people? They infect nobody, so R₀ is the same either way, but the peak is not. They are not marked.");
        }
    }

    private IntStream contacts() {
        return IntStream.range(0, causes.size())
                .filter(flow -> dynamics.source(flow) >= 0
                        && dynamics.target(flow) >= 0
                        && !causes.get(flow).isEmpty());
    }

    private BitSet exitsOf(int compartment) {
        return targets(flow -> dynamics.source(flow) == compartment);
    }

    private BitSet unaidedExitsOf(int compartment) {
        return targets(
                flow -> dynamics.source(flow) == compartment && causes.get(flow).isEmpty());
    }

    /** Where people go unaided. A flow beside a contact brings in cases from elsewhere, and does not count. */
    private BitSet movesOf(int compartment) {
        BitSet moves = unaidedExitsOf(compartment);
        moves.andNot(targets(flow ->
                dynamics.source(flow) == compartment && !causes.get(flow).isEmpty()));
        return moves;
    }

    /** What a few people in a compartment fill: by moving on, by infecting, or by shedding. */
    private BitSet feedsOf(int compartment) {
        return targets(flow -> dynamics.source(flow) == compartment
                || (causes.get(flow).get(compartment)
                        && (dynamics.source(flow) < 0 || susceptible.get(dynamics.source(flow)))));
    }

    private BitSet targets(IntPredicate flows) {
        BitSet targets = new BitSet();
        IntStream.range(0, causes.size())
                .filter(flows)
                .map(dynamics::target)
                .filter(target -> target >= 0)
                .forEach(targets::set);
        return targets;
    }

    /** Returns what one or more steps lead to. A barred compartment is reached, but not passed through. */
    private static BitSet reach(int start, IntFunction<BitSet> step, BitSet barred) {
        BitSet reached = step.apply(start);
        BitSet done = (BitSet) barred.clone();
        for (int next = 0; next >= 0; ) {
            next = reached.stream().filter(i -> !done.get(i)).findFirst().orElse(-1);
            if (next >= 0) {
                done.set(next);
                reached.or(step.apply(next));
            }
        }
        return reached;
    }

    private boolean isLeft(int compartment) {
        return IntStream.range(0, causes.size())
                .anyMatch(flow -> dynamics.source(flow) == compartment && dynamics.target(flow) >= 0);
    }

    private Optional<UsualCompartment> convention(int compartment) {
        return UsualCompartment.of(project.compartments().get(compartment));
    }

    private String names(BitSet compartments) {
        return compartments.stream()
                .mapToObj(i -> project.compartments().get(i).id())
                .collect(Collectors.joining(", "));
    }
}
