package org.epihelm.editing;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epihelm.model.Compartment;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Flow;
import org.epihelm.model.Project;

/** Which compartments are infected, and which flows, by position, are infections. R₀ rests on both. */
public record Infections(Set<String> compartments, Set<Integer> flows) {
    public static Infections marked(Project project) {
        return new Infections(
                project.compartments().stream()
                        .filter(Compartment::infected)
                        .map(Compartment::id)
                        .collect(Collectors.toSet()),
                IntStream.range(0, project.flows().size())
                        .filter(flow -> project.flows().get(flow).infection())
                        .boxed()
                        .collect(Collectors.toSet()));
    }

    /** Takes the flows that enter {@code infected} from the other compartments for the infections. */
    public static Infections entering(Project project, Set<String> infected) {
        return new Infections(
                infected,
                IntStream.range(0, project.flows().size())
                        .filter(index -> {
                            Flow flow = project.flows().get(index);
                            return flow.from() != null
                                    && flow.to() != null
                                    && !infected.contains(flow.from())
                                    && infected.contains(flow.to());
                        })
                        .boxed()
                        .collect(Collectors.toSet()));
    }

    /**
     * Guesses from the rates of a valid project. An infection is a flow that stands still until some other compartment has
     * people in it. The infected are those others, the stages that lead to them, and later stages with a telling name.
     */
    public static Infections guess(Project project) {
        Dynamics dynamics = Dynamics.of(project);
        int count = project.compartments().size();
        double[] together = rates(dynamics, i -> true);
        Set<Integer> flows = new HashSet<>();
        Set<Integer> susceptible = new HashSet<>();
        for (int i = 0; i < count; i++) {
            int source = i;
            double[] alone = rates(dynamics, other -> other == source);
            for (int flow = 0; flow < alone.length; flow++) {
                if (dynamics.source(flow) == source
                        && dynamics.target(flow) >= 0
                        && together[flow] > 0
                        && !(Math.abs(alone[flow]) > 0)) {
                    flows.add(flow);
                    susceptible.add(source);
                }
            }
        }
        Set<Integer> infectious = new HashSet<>();
        for (int i = 0; i < count; i++) {
            int cause = i;
            double[] rates = rates(dynamics, other -> other == cause || susceptible.contains(other));
            if (!susceptible.contains(cause) && flows.stream().anyMatch(flow -> rates[flow] > 0)) {
                infectious.add(cause);
            }
        }
        Set<Integer> entered = flows.stream().map(dynamics::target).collect(Collectors.toSet());
        Set<Integer> later = reach(dynamics, entered, susceptible, true);
        Set<Integer> earlier = reach(dynamics, infectious, susceptible, false);
        Set<String> infected = new HashSet<>();
        for (int i = 0; i < count; i++) {
            Compartment compartment = project.compartments().get(i);
            boolean named = Convention.of(compartment.id(), compartment.name())
                    .filter(known -> known.infected)
                    .isPresent();
            boolean isLeft = reach(dynamics, Set.of(i), Set.of(), true).size() > 1;
            if (infectious.contains(i)
                    || (later.contains(i) && earlier.contains(i))
                    || (named && isLeft && (later.contains(i) || flows.isEmpty()))) {
                infected.add(compartment.id());
            }
        }
        flows.removeIf(flow -> !infected.contains(project.flows().get(flow).to()));
        return flows.isEmpty() ? entering(project, infected) : new Infections(infected, flows);
    }

    public Project applyTo(Project project) {
        return project.with(draft -> {
            draft.compartments.replaceAll(item -> item.withInfected(compartments.contains(item.id())));
            draft.replaceItems(draft.flows, (index, item) -> List.of(item.withInfection(flows.contains(index))));
        });
    }

    /** Returns the rates with one person in each of the chosen compartments, and none in the others. */
    private static double[] rates(Dynamics dynamics, IntPredicate filled) {
        double[] state = dynamics.initialState();
        for (int i = 0; i < dynamics.project().compartments().size(); i++) {
            state[i] = filled.test(i) ? 1 : 0;
        }
        return dynamics.rates(0, state, dynamics.settings().baseline());
    }

    private static Set<Integer> reach(Dynamics dynamics, Set<Integer> starts, Set<Integer> barred, boolean forwards) {
        Set<Integer> reached = new HashSet<>(starts);
        for (boolean grew = true; grew; ) {
            grew = false;
            for (int flow = 0; flow < dynamics.project().flows().size(); flow++) {
                int near = forwards ? dynamics.source(flow) : dynamics.target(flow);
                int far = forwards ? dynamics.target(flow) : dynamics.source(flow);
                grew |= far >= 0 && reached.contains(near) && !barred.contains(far) && reached.add(far);
            }
        }
        return reached;
    }
}
