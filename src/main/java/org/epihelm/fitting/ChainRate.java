package org.epihelm.fitting;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.epihelm.analysis.Meter;
import org.epihelm.formula.Formula;
import org.epihelm.model.Computation;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Parameter;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.model.Range;
import org.epihelm.model.Scope;
import org.epihelm.model.plan.Past;
import org.epihelm.simulation.Cancellation;
import org.epihelm.simulation.Headcount;

/**
 * The maximum-likelihood estimate of a rate of the Markov chain. If the flows that use θ have the hazard θ·g and are
 * seen n times, it is n/∫g dt (Andersson and Britton 2000).
 *
 * @param exposure ∫g dt along the observed course, with any other parameter in g at the project's value
 */
public record ChainRate(String id, double events, double exposure) {
    /** A hazard that depends on time is integrated in steps of at most this share of the horizon. */
    private static final double STEP = 1e-3;

    private static final double PROPORTIONAL = 1e-9;

    public double value() {
        return events / exposure;
    }

    /** Returns the lower end of the 95% likelihood-ratio interval. */
    public double low() {
        return events == 0 ? 0 : expected(events * 1e-6, events) / exposure;
    }

    public double high() {
        return (events == 0 ? ProfileInterval.DROP : expected(events, 2 * events + 10)) / exposure;
    }

    /** Estimates each parameter that its flows are proportional to. {@code population} is as for {@link Headcount#scale}. */
    public static List<ChainRate> of(Project project, Transitions seen, double population, Meter meter) {
        if (seen.binned()) {
            Computation.RATES_FROM_COUNTS.require(project);
        }
        for (int i = 0; seen.binned() && i < project.events().size(); i++) {
            double at = Dynamics.of(project).settings().eventTime(i);
            if (at > 0
                    && seen.moves().stream().anyMatch(move -> move.time() > at)
                    && seen.moves().stream().noneMatch(move -> move.time() == at)) {
                throw new ProjectException(
                        Place.NOWHERE,
                        "The event at time " + Formula.of(at)
                                + " falls inside a period of the counts. End a period there, or use an event log.");
            }
        }
        List<String> ids = project.parameters().stream()
                .map(Parameter::id)
                .filter(id ->
                        project.events().stream().noneMatch(event -> event.set().containsKey(id))
                                && flowsUsing(project, id).length > 0)
                .toList();
        return meter.map(ids.size(), i -> new Exposure(project, ids.get(i), population).along(seen, meter)).stream()
                .flatMap(Optional::stream)
                .toList();
    }

    /** Sets each rate that was seen at work, and makes its interval its range of uncertainty. */
    public static Project apply(List<ChainRate> rates, Project project) {
        Project changed = project;
        for (ChainRate rate : rates) {
            if (rate.exposure > 0) {
                changed = changed.withValue(rate.id, rate.value()).with(draft -> {
                    draft.removeIf(draft.ranges, range -> range.id().equals(rate.id));
                    draft.ranges.add(new Range(rate.id, rate.low(), rate.high()));
                });
            }
        }
        return changed;
    }

    private double expected(double from, double to) {
        return new BrentSolver(1e-10)
                .solve(200, mean -> events * Math.log(events / mean) - events + mean - ProfileInterval.DROP, from, to);
    }

    private static int[] flowsUsing(Project project, String id) {
        return IntStream.range(0, project.flows().size())
                .filter(flow ->
                        Scope.namesIn(project, project.flows().get(flow).rate()).contains(id))
                .toArray();
    }

    /** Replays the moves, and gathers the exposure of one parameter. */
    private static final class Exposure {
        private final Project project;
        private final String id;
        private final int[] flows;
        private final Headcount count;
        private final double[] breakpoints;
        private final double[] baseline;
        private final Dynamics atOne;
        private final Dynamics atHalf;
        private boolean proportional = true;
        private double sum;

        Exposure(Project project, String id, double population) {
            this.project = project;
            this.id = id;
            Dynamics dynamics = Dynamics.of(project);
            flows = flowsUsing(project, id);
            count = new Headcount(dynamics, Headcount.scale(dynamics, population));
            breakpoints = dynamics.breakpoints();
            baseline = dynamics.settings().baseline();
            Project bare = Past.intoFormulas(UncontrolledProject.of(project));
            atOne = Dynamics.of(bare.withValue(id, 1));
            atHalf = Dynamics.of(bare.withValue(id, 0.5));
        }

        Optional<ChainRate> along(Transitions seen, Cancellation cancellation) {
            List<Transitions.Move> moves = seen.moves();
            double time = 0;
            double events = 0;
            for (int next = 0; next < moves.size() && proportional; ) {
                cancellation.check();
                double until = moves.get(next).time();
                // For counts, the people are known only at the ends of a period, and the trapezoid rule joins them.
                gather(time, until, seen.binned() ? 0.5 : 1, true);
                for (; next < moves.size() && moves.get(next).time() == until; next++) {
                    Transitions.Move move = moves.get(next);
                    count.move(move.flow(), move.count());
                    if (!seen.binned()) {
                        count.fireTriggers(until, baseline);
                    }
                    events += Arrays.binarySearch(flows, move.flow()) >= 0 ? Math.abs(move.count()) : 0;
                }
                checkPeople(until);
                if (seen.binned()) {
                    gather(time, until, 0.5, false);
                }
                time = until;
            }
            if (!seen.binned()) {
                gather(time, project.time().end(), 1, true);
            }
            return proportional ? Optional.of(new ChainRate(id, events, sum)) : Optional.empty();
        }

        private void gather(double from, double to, double weight, boolean firing) {
            for (double time = from; time < to; ) {
                if (firing) {
                    count.fireEvents(time);
                    count.fireTriggers(time, baseline);
                }
                int after = Arrays.binarySearch(breakpoints, time);
                after = after >= 0 ? after + 1 : -after - 1;
                double stop = Math.min(
                        after < breakpoints.length ? Math.min(to, breakpoints[after]) : to,
                        atOne.ratesVary() ? time + STEP * Math.max(to, atOne.end()) : to);
                double[] whole = count.hazardsIn(atOne, (time + stop) / 2);
                double[] half = count.hazardsIn(atHalf, (time + stop) / 2);
                for (int flow : flows) {
                    proportional &= Math.abs(whole[flow] - 2 * half[flow]) <= PROPORTIONAL * Math.abs(whole[flow]);
                    sum += weight * (stop - time) * Math.abs(whole[flow]);
                }
                time = stop;
            }
        }

        private void checkPeople(double time) {
            double[] people = count.people();
            for (int i = 0; i < people.length; i++) {
                if (people[i] < 0) {
                    throw new ProjectException(
                            Place.NOWHERE,
                            "By time " + Formula.of(time) + ", more people have left "
                                    + project.compartments().get(i).id()
                                    + " than were in it. Give the model the initial values and the population that these events started from.");
                }
            }
        }
    }
}
