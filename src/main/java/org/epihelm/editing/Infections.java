package org.epihelm.editing;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epihelm.model.Compartment;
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

    /** Infers both from the rates of a valid project. See {@link TransmissionCycles}. */
    public static Infections guess(Project project) {
        return new TransmissionCycles(project).infections();
    }

    public Project applyTo(Project project) {
        return project.with(draft -> {
            draft.compartments.replaceAll(item -> item.withInfected(compartments.contains(item.id())));
            draft.replaceItems(draft.flows, (index, item) -> List.of(item.withInfection(flows.contains(index))));
        });
    }
}
