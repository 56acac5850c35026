package org.epihelm.fitting;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.epihelm.analysis.Ensemble;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Flow;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.simulation.Cancellation;
import org.epihelm.simulation.Chain;
import org.epihelm.simulation.Headcount;
import org.epihelm.simulation.Simulation;

/**
 * Who moved when, in one course of the Markov chain without control.
 *
 * @param moves in order of time
 * @param binned whether each move is the count for a period that ends at its time, and not one event at that time
 */
public record Transitions(List<Move> moves, boolean binned) {
    /** More than this do not fit a small heap, nor a spreadsheet. */
    public static final int MOST_MOVES = 1_000_000;

    public record Move(double time, int flow, double count) {}

    /** Names each flow as "S -> I". A second one with the same ends is "S -> I (2)". */
    public static List<String> labels(Project project) {
        Map<String, Integer> uses = new HashMap<>();
        List<String> labels = new ArrayList<>();
        for (Flow flow : project.flows()) {
            String label = Objects.requireNonNullElse(flow.from(), "outside") + " -> "
                    + Objects.requireNonNullElse(flow.to(), "outside");
            int use = uses.merge(label, 1, Integer::sum);
            labels.add(use == 1 ? label : label + " (" + use + ")");
        }
        return labels;
    }

    /** Logs the first run of a design, made exactly. */
    public static Transitions simulate(Project project, Ensemble.Design design, Cancellation cancellation) {
        List<Move> moves = new ArrayList<>();
        run(project, design, cancellation, move -> {
            if (moves.size() == MOST_MOVES) {
                throw new ProjectException(
                        Place.NOWHERE,
                        "The run has more than a million events. Use counts per period, or a smaller population.");
            }
            moves.add(move);
        });
        return new Transitions(moves, false);
    }

    /** As {@link #simulate}, counted for each unit of time. */
    public static Transitions simulateCounts(Project project, Ensemble.Design design, Cancellation cancellation) {
        double end = project.time().end();
        int flows = project.flows().size();
        if (Math.ceil(end) * flows > MOST_MOVES) {
            throw new ProjectException(
                    Place.NOWHERE, "There would be more than a million counts. Shorten the horizon.");
        }
        double[][] counts = new double[(int) Math.ceil(end)][flows];
        run(project, design, cancellation, move -> counts[(int) move.time()][move.flow()] += move.count());
        return new Transitions(
                IntStream.range(0, counts.length * flows)
                        .mapToObj(i -> new Move(Math.min(end, i / flows + 1), i % flows, counts[i / flows][i % flows]))
                        .toList(),
                true);
    }

    private static void run(Project project, Ensemble.Design design, Cancellation cancellation, Consumer<Move> log) {
        Dynamics dynamics = Dynamics.of(project);
        new Chain(
                        dynamics,
                        Headcount.scale(dynamics, design.population()),
                        Simulation.uncontrolled(dynamics, cancellation).schedule(dynamics),
                        false,
                        cancellation)
                .run(design.seeds()[0], new Chain.Watcher() {
                    @Override
                    public void moved(double time, int flow, double count) {
                        log.accept(new Move(time, flow, count));
                    }
                });
    }
}
