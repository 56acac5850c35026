package org.epihelm.simulation;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.epihelm.model.Breakpoints;
import org.epihelm.model.Compartment;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Place;
import org.epihelm.model.ProjectException;
import org.jspecify.annotations.Nullable;

/**
 * Runs a model as a continuous-time Markov chain, in which each flow moves one person at a time. One instance serves
 * one thread.
 *
 * <p>The exact method is the direct one of Gillespie (1977). Where rates change with time it is thinned (Lewis and
 * Shedler 1979), against a bound from the start, middle and end of what is left of a short stretch.
 */
public final class Chain {
    /** A run is recorded at this many equal steps. */
    public static final int STEPS = 200;

    /** Within one step of the record, a smooth rate is taken not to rise this far above three samples of it. */
    private static final double HEADROOM = 1.25;

    private static final long MOST_MOVES = 200_000_000;
    private static final int MOVES_PER_CHECK = 1 << 14;
    /** After a leap has proved not worth it, this many single moves come before the next try. */
    private static final int MOVES_BETWEEN_TRIES = 30;

    /** Follows a run. */
    public interface Watcher {
        /** Hears of people who moved along a flow, or for a negative count against it. */
        default void moved(double time, int flow, double count) {}

        /** Hears the people in each compartment at a step of the record. The array is reused. */
        default void reached(int step, double[] people) {}
    }

    /**
     * The end of a run, in people. The peak and the infections count from today.
     *
     * @param peak the most in all infected compartments at once
     */
    public record Run(double[] people, double peak, double infections, boolean extinct) {}

    private final Headcount count;
    private final Schedule schedule;
    private final @Nullable TauLeaping leap;
    private final Cancellation cancellation;
    private final double[] stops;
    private final double[] controls;
    private final boolean[] infected;
    private final boolean[] infection;
    private final double[] infectedGain;
    private final double hair;
    private final boolean hasTriggers;
    private SplittableRandom random = new SplittableRandom(0);
    private Watcher watcher = new Watcher() {};
    private int interval;
    private double from;
    private double until;
    private double prevalence;
    private double peak;
    private double infections;
    private long moves;

    public Chain(Dynamics dynamics, double scale, Schedule schedule, boolean leaping, Cancellation cancellation) {
        this.schedule = schedule;
        this.cancellation = cancellation;
        count = new Headcount(dynamics, scale);
        hasTriggers = dynamics.project().triggers().length > 0;
        leap = leaping
                ? new TauLeaping(
                        count,
                        this::hazardsAt,
                        this::record,
                        hasTriggers ? time -> count.hasConditionTurned(inside(time), controlsAt(time)) : null)
                : null;
        stops = DoubleStream.concat(
                        Arrays.stream(schedule.times()),
                        IntStream.range(1, STEPS).mapToDouble(this::timeOf))
                .sorted()
                .distinct()
                .toArray();
        controls = new double[dynamics.controls()];
        hair = Breakpoints.RESOLUTION * dynamics.end();
        infected = new boolean[count.compartments];
        for (int i = 0; i < infected.length; i++) {
            infected[i] = dynamics.project().compartments().get(i).holdsCases();
        }
        infection = new boolean[count.source.length];
        infectedGain = new double[infection.length];
        for (int flow = 0; flow < infection.length; flow++) {
            infection[flow] =
                    dynamics.project().infectsPeople(dynamics.project().flows().get(flow));
            infectedGain[flow] = (count.target[flow] >= 0 && infected[count.target[flow]] ? 1 : 0)
                    - (count.source[flow] >= 0 && infected[count.source[flow]] ? 1 : 0);
        }
    }

    /** The same seed gives the same run. Throws a {@link ProjectException} if the run breaks down. */
    public Run run(long seed, Watcher follower) {
        random = new SplittableRandom(seed);
        watcher = follower;
        count.restart();
        peak = 0;
        infections = 0;
        moves = 0;
        interval = 0;
        int step = 0;
        for (int k = 0; k < stops.length - 1; k++) {
            from = stops[k];
            until = stops[k + 1];
            interval += from >= schedule.times()[interval + 1] ? 1 : 0;
            if (from == count.dynamics.now()) {
                peak = 0;
                infections = 0;
            }
            count.fireEvents(from);
            count.fireTriggers(inside(from), controlsAt(from));
            countInfected();
            peak = Math.max(peak, prevalence);
            if (from >= timeOf(step)) {
                watcher.reached(step++, count.people);
            }
            advance();
        }
        watcher.reached(STEPS, count.people);
        return new Run(
                count.people(),
                peak,
                infections,
                Arrays.stream(count.dynamics.project().compartmentsWhere(Compartment::infected))
                        .allMatch(i -> count.people[i] == 0));
    }

    private void countInfected() {
        prevalence = 0;
        for (int i = 0; i < infected.length; i++) {
            prevalence += infected[i] ? count.people[i] : 0;
        }
    }

    private double timeOf(int step) {
        return count.dynamics.end() * step / STEPS;
    }

    private void advance() {
        boolean varies =
                count.dynamics.ratesVary() || !Arrays.equals(schedule.first()[interval], schedule.last()[interval]);
        int singles = 0;
        double time = from;
        while (time < until) {
            double reached = leap != null && singles-- <= 0 ? leap.take(time, until, random) : time;
            if (reached > time) {
                time = reached;
                singles = 0;
            } else {
                singles = singles < 0 ? MOVES_BETWEEN_TRIES : singles;
                time = single(time, varies);
            }
            peak = prevalence > peak ? prevalence : peak;
            if (hasTriggers && count.fireTriggers(inside(time), controlsAt(time))) {
                countInfected();
                peak = Math.max(peak, prevalence);
            }
            if (++moves % MOVES_PER_CHECK == 0) {
                check();
            }
        }
    }

    /** Makes the next move, if it comes before the end of the stretch, and returns the time reached. */
    private double single(double time, boolean varies) {
        double bound = hazardsAt(time);
        if (varies) {
            bound = HEADROOM * Math.max(bound, Math.max(hazardsAt((time + until) / 2), hazardsAt(until)));
        }
        double next = time + random.nextExponential() / bound;
        if (!(next < until)) {
            return until;
        }
        double total = varies ? hazardsAt(next) : bound;
        double pick = random.nextDouble() * (total > bound ? total : bound);
        double[] hazards = count.hazards;
        for (int flow = 0; flow < hazards.length; flow++) {
            pick -= Math.abs(hazards[flow]);
            if (pick < 0) {
                double direction = hazards[flow] > 0 ? 1 : -1;
                count.move(flow, direction);
                record(next, flow, direction);
                break;
            }
        }
        return next;
    }

    private double hazardsAt(double time) {
        return count.evaluate(inside(time), controlsAt(time));
    }

    private double[] controlsAt(double time) {
        for (int j = 0; j < controls.length; j++) {
            controls[j] = schedule.value(interval, j, time);
        }
        return controls;
    }

    /** Keeps a time just inside the stretch, so that a test of time takes its side. */
    private double inside(double time) {
        return time < from + hair ? from + hair : time > until - hair ? until - hair : time;
    }

    private void record(double time, int flow, double moved) {
        prevalence += infectedGain[flow] * moved;
        infections += infection[flow] ? moved : 0;
        watcher.moved(time, flow, moved);
    }

    private void check() {
        cancellation.check();
        if (moves > MOST_MOVES) {
            throw new ProjectException(
                    Place.NOWHERE,
                    "One run takes more than 200 million steps. Use tau-leaping, a smaller population or a shorter horizon.");
        }
    }
}
