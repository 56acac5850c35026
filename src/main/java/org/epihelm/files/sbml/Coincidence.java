package org.epihelm.files.sbml;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.formula.Formula;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Event;
import org.epihelm.model.Parameter;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.simulation.Cancellation;
import org.epihelm.simulation.Simulation;

/** Two conditions that a model is refused for if they turn true at the same moment, however their thresholds are spelt. */
record Coincidence(Formula first, Formula second, RuntimeException refusal) {
    /** SBML states no horizon, so the run goes this many times as far as the usual one. */
    private static final double REACH = 10;

    /** Runs the model with further events that note when each condition last turned. */
    static void refuseAny(Project project, List<Coincidence> all) {
        for (double reach : all.isEmpty() ? new double[0] : new double[] {1, REACH}) {
            List<String> counts = new ArrayList<>();
            Project watched = project.withEnd(reach * project.time().end())
                    .with(draft -> all.forEach(pair -> {
                        List<String> ids = Stream.of("first_turned", "second_turned", "together")
                                .map(wanted -> {
                                    String id = draft.freshId(wanted);
                                    draft.parameters.add(Parameter.guessed(id, id, -1, ""));
                                    return id;
                                })
                                .toList();
                        for (int side = 0; side < 2; side++) {
                            draft.events.add(Event.triggered(
                                    side == 0 ? pair.first : pair.second,
                                    Map.of(
                                            ids.get(side),
                                            Formula.parse("t"),
                                            ids.get(2),
                                            Formula.parse("max(" + ids.get(2) + ", t - " + ids.get(1 - side)
                                                    + " <= 1e-7*t)"))));
                        }
                        counts.add(ids.get(2));
                    }));
            Dynamics dynamics = Dynamics.of(watched);
            double[] last;
            try {
                last = Simulation.uncontrolled(dynamics, Cancellation.NEVER)
                        .last()
                        .state();
            } catch (ProjectException e) {
                // A run that breaks down says so when the user makes it.
                return;
            }
            IntStream.range(0, all.size())
                    .filter(k -> last[dynamics.stateOf(counts.get(k))] > 0)
                    .findFirst()
                    .ifPresent(k -> {
                        throw all.get(k).refusal();
                    });
        }
    }
}
