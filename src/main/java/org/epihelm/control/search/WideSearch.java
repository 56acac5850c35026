package org.epihelm.control.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.epihelm.Internal;
import org.epihelm.control.Monitor;
import org.epihelm.control.problem.InitialGuess;
import org.epihelm.control.problem.PartialSearch;
import org.epihelm.control.problem.Progress;
import org.epihelm.control.problem.SearchResult;
import org.epihelm.model.Dynamics;
import org.epihelm.model.ProjectException;
import org.epihelm.simulation.Schedule;
import org.epihelm.simulation.Trajectory;

/**
 * Looks for other optima than a first one, on all cores. Each start is followed just far enough to see where it leads,
 * and only the leads that differ are finished. The work is shared out by count, so the outcome is the same every time.
 */
@Internal
public final class WideSearch {
    /** No more optima than this are finished or offered. */
    private static final int MOST_OPTIMA = 4;

    /** Starts are followed this many at a time, until between them they have done the next share of the usual work. */
    private static final int BATCH = 4;

    private static final double FOR_ALL_LEADS = 0.8;

    /** The usual work grows with the square of a model's size. Past this many states, that for all the leads grows no more. */
    private static final double MANY_STATES = 32;

    /** The shares of the usual work for following one start, for finishing the cheapest lead, and for each other lead. */
    private static final double FOR_A_LEAD = 0.12;

    private static final double FOR_THE_CHEAPEST = 0.7;
    private static final double FOR_ANOTHER = 0.2;

    /** Leads are one and the same if their costs agree to this share and their plans are within the next distance. */
    private static final double SAME_COST = 6e-4;

    private static final double SAME_LEAD = 0.3;

    /** Optima are worth telling apart if their costs differ by this share, and their plans by the next distance. */
    private static final double DISTINCT_COST = 1e-3;

    private static final double DISTINCT_PLAN = 0.2;

    /** An unconfirmed plan leads once it is this share cheaper than the best optimum. */
    private static final double REFUTED = 0.01;

    /** An optimum that costs this many times the best is no choice that anyone faces. */
    private static final double HOPELESS = 10;

    /**
     * What a search found.
     *
     * @param optima the best answer, and then the other optima, cheapest first
     * @param starts how many starts were followed, the first among them
     */
    public record Found(List<SearchResult> optima, int starts, int passes) {}

    private record Scout(Optional<PartialSearch> lead, Progress progress) {}

    private final Dynamics dynamics;
    private final Trajectory uncontrolled;
    private final Monitor monitor;
    private final PlanDistance distance;

    public WideSearch(Dynamics dynamics, Trajectory uncontrolled, Monitor monitor) {
        this.dynamics = dynamics;
        this.uncontrolled = uncontrolled;
        // A monitor expects one thread at a time, and the iterations of one search.
        Object turn = new Object();
        this.monitor = () -> {
            synchronized (turn) {
                return monitor.requested();
            }
        };
        distance = new PlanDistance(dynamics);
    }

    /** Tries the usual starts, or as many of them as a hard problem leaves time for. */
    public Found around(SearchResult first) {
        return around(
                first,
                StructuredStarts.usual(dynamics, uncontrolled),
                (first.converged() ? FOR_ALL_LEADS : FOR_ALL_LEADS / 2)
                        / Math.pow(Math.max(1, dynamics.size() / MANY_STATES), 2));
    }

    /** Tries so many further starts, however long they take. */
    public Found around(SearchResult first, int further) {
        return around(first, StructuredStarts.exactly(further, dynamics, uncontrolled), Double.POSITIVE_INFINITY);
    }

    /** Returns the best of some answers to this problem, and after it those that are distinct optima. */
    public List<SearchResult> distinct(List<SearchResult> answers) {
        SearchResult best = answers.get(0);
        for (SearchResult other : answers) {
            best = other.beats(best) || (!best.converged() && other.isCheaperThan(best)) ? other : best;
        }
        for (SearchResult other : answers) {
            // An optimum that a known plan beats by far is no answer, however well it has converged.
            boolean refutes = other.isCheaperThan(best)
                    && best.run().cost() - other.run().cost()
                            > REFUTED * Math.abs(best.run().cost());
            best = refutes ? other : best;
        }
        List<SearchResult> optima = new ArrayList<>(List.of(best));
        for (SearchResult other : answers.stream()
                .sorted(Comparator.comparing(answer -> answer.run().cost()))
                .toList()) {
            boolean counts = other.converged()
                    ? optima.stream()
                            .allMatch(known -> costsDiffer(known, other)
                                    && distance.between(plan(known), plan(other)) > DISTINCT_PLAN)
                    : best.converged() && optima.size() == 1 && other.isCheaperThan(best) && costsDiffer(best, other);
            boolean hopeless = best.run().cost() > 0
                    && other.run().cost() > HOPELESS * best.run().cost();
            if (counts && !hopeless && optima.size() < MOST_OPTIMA) {
                optima.add(other);
            }
        }
        return optima;
    }

    private Found around(SearchResult first, List<InitialGuess> starts, double allowance) {
        List<InitialGuess> guesses = new ArrayList<>(starts);
        if (first.converged()) {
            // Its own lead shows which of the others only come back to it.
            guesses.add(0, InitialGuess.following(plan(first)));
        }
        List<Scout> scouts = new ArrayList<>();
        while (scouts.size() < guesses.size()
                && scouts.stream()
                                .mapToDouble(scout -> scout.progress().spent())
                                .sum()
                        < allowance) {
            scouts.addAll(
                    guesses.subList(scouts.size(), Math.min(guesses.size(), scouts.size() + BATCH)).parallelStream()
                            .map(this::scout)
                            .toList());
        }
        List<Scout> picked = pick(first, scouts);
        List<SearchResult> answers = new ArrayList<>(List.of(first));
        answers.addAll(IntStream.range(0, picked.size())
                .parallel()
                .mapToObj(i -> finish(picked.get(i), i == 0 && first.converged() ? FOR_THE_CHEAPEST : FOR_ANOTHER))
                .flatMap(Optional::stream)
                .toList());
        return new Found(
                distinct(answers),
                scouts.size() + (first.converged() ? 0 : 1),
                scouts.stream().mapToInt(scout -> scout.progress().passes()).sum());
    }

    private Scout scout(InitialGuess guess) {
        // A model's formulas have scratch space, so each thread needs its own.
        Dynamics own = Dynamics.of(dynamics.project());
        Progress progress = new Progress(own, FOR_A_LEAD, monitor);
        try {
            return new Scout(LocalSearch.lead(guess, own, uncontrolled, progress), progress);
        } catch (ProjectException e) {
            // These controls break the model. The other starts still count.
            return new Scout(Optional.empty(), progress);
        }
    }

    /** Picks the cheapest leads that differ from each other, and from that of the first answer. */
    private List<Scout> pick(SearchResult first, List<Scout> scouts) {
        List<PartialSearch> known = new ArrayList<>();
        if (first.converged()) {
            // On the coarse grid it may have slid into a better valley, which is then no reason to skip that.
            scouts.get(0)
                    .lead()
                    .filter(own -> own.cost() > first.run().cost() - SAME_COST * Math.abs(own.cost())
                            || distance.between(own.plan(), plan(first)) < DISTINCT_PLAN / 4)
                    .ifPresent(known::add);
        }
        List<Scout> picked = new ArrayList<>();
        for (Scout scout : scouts.stream()
                .filter(scout -> scout.lead().isPresent())
                .sorted(Comparator.comparing(scout -> scout.lead().orElseThrow().cost()))
                .toList()) {
            PartialSearch lead = scout.lead().orElseThrow();
            if (picked.size() < MOST_OPTIMA && known.stream().noneMatch(other -> isSame(lead, other))) {
                known.add(lead);
                picked.add(scout);
            }
        }
        return picked;
    }

    private static Optional<SearchResult> finish(Scout scout, double allowance) {
        scout.progress().allow(allowance);
        try {
            return scout.lead().map(lead -> lead.finish().get());
        } catch (ProjectException e) {
            return Optional.empty();
        }
    }

    private boolean isSame(PartialSearch one, PartialSearch other) {
        return Math.abs(one.cost() - other.cost()) <= SAME_COST * Math.abs(other.cost())
                && distance.between(one.plan(), other.plan()) < SAME_LEAD;
    }

    private boolean costsDiffer(SearchResult one, SearchResult other) {
        double size = Math.max(Math.abs(one.run().cost()), Progress.NEGLIGIBLE * Math.abs(uncontrolled.cost()));
        return Math.abs(one.run().cost() - other.run().cost()) > DISTINCT_COST * size;
    }

    private Schedule plan(SearchResult answer) {
        return answer.run().schedule(dynamics);
    }
}
