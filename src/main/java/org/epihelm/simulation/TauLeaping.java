package org.epihelm.simulation;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.random.RandomGenerator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;

/**
 * Tau-leaping: many moves at once, drawn from Poisson distributions at the hazards of the leap's midpoint. The length
 * and the critical flows follow Cao, Gillespie and Petzold (2006). A leap that would leave a compartment below zero, or trigger an event, is drawn again at half
 * the length. So it is always a single move that triggers one.
 */
final class TauLeaping {
    /** No compartment is expected to change by more than this share in one leap. */
    private static final double CHANGE = 0.05;
    /** Nor to lose more than this share, which keeps a leap stable where gains and losses balance. */
    private static final double TURNOVER = 0.1;
    /** A flow that touches so few people moves them one at a time, since there chance decides whether cases die out. */
    private static final double FEW = 20;
    /** A leap with fewer moves than this is slower than making them singly. */
    private static final double FEWEST_MOVES = 10;
    /** The Poisson sampler returns an int. */
    private static final double MOST_MOVES = 5e8;

    @FunctionalInterface
    interface Recorder {
        void moved(double time, int flow, double count);
    }

    /** Brings each flow's hazard up to date, and returns their total. */
    interface Hazards {
        double update(double time);
    }

    private final Headcount count;
    private final Hazards hazards;
    private final Recorder recorder;
    private final DoublePredicate triggersEvent;

    private final boolean[] critical;
    private final double[] first;
    private final double[] moves;
    private final double[] before;
    private final double[] drift;
    private final double[] traffic;

    TauLeaping(Headcount count, Hazards hazards, Recorder recorder, DoublePredicate triggersEvent) {
        this.count = count;
        this.triggersEvent = triggersEvent;
        this.hazards = hazards;
        this.recorder = recorder;
        critical = new boolean[count.hazards.length];
        first = new double[critical.length];
        moves = new double[critical.length];
        before = new double[count.compartments];
        drift = new double[before.length];
        traffic = new double[before.length];
    }

    /** Leaps from {@code time}, and returns the time reached. That is {@code time} itself if no leap is worth it. */
    double take(double time, double until, RandomGenerator random) {
        double total = hazards.update(time);
        System.arraycopy(count.hazards, 0, first, 0, first.length);
        System.arraycopy(count.people, 0, before, 0, before.length);
        double criticalHazard = classify();
        double longest = Math.min(longest(), Math.min(until - time, MOST_MOVES / total));
        for (; (total - criticalHazard) * Math.min(longest, 1 / criticalHazard) >= FEWEST_MOVES; longest /= 2) {
            double wait = random.nextExponential() / criticalHazard;
            double length = Math.min(longest, wait);
            draw(time, length, random);
            if (wait < longest) {
                pickCritical(random.nextDouble() * criticalHazard);
            }
            double reached = length < until - time ? time + length : until;
            if (apply(reached)) {
                return reached;
            }
        }
        return time;
    }

    /** Marks the critical flows, gathers what the others do to each compartment, and returns the critical hazard. */
    private double classify() {
        Arrays.fill(drift, 0);
        Arrays.fill(traffic, 0);
        double hazard = 0;
        for (int flow = 0; flow < first.length; flow++) {
            int source = count.source[flow];
            int target = count.target[flow];
            critical[flow] = (source >= 0 && before[source] < FEW) || (target >= 0 && before[target] < FEW);
            if (critical[flow]) {
                hazard += Math.abs(first[flow]);
            } else {
                gather(source, -first[flow]);
                gather(target, first[flow]);
            }
        }
        return hazard;
    }

    private void gather(int compartment, double gain) {
        if (compartment >= 0) {
            drift[compartment] += gain;
            traffic[compartment] += Math.abs(gain);
        }
    }

    private double longest() {
        double longest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < before.length; i++) {
            if (traffic[i] > 0) {
                double allowed = CHANGE * before[i];
                longest = Math.min(
                        Math.min(longest, 2 * TURNOVER * before[i] / traffic[i]),
                        Math.min(allowed / Math.abs(drift[i]), allowed * allowed / traffic[i]));
            }
        }
        return longest;
    }

    private void draw(double time, double length, RandomGenerator random) {
        for (int i = 0; i < before.length; i++) {
            count.set(i, before[i] + drift[i] * length / 2);
        }
        hazards.update(time + length / 2);
        UniformRandomProvider source = random::nextLong;
        for (int flow = 0; flow < moves.length; flow++) {
            double mean = critical[flow] ? 0 : Math.min(2 * MOST_MOVES, Math.abs(count.hazards[flow]) * length);
            moves[flow] = mean == 0
                    ? 0
                    : Math.signum(count.hazards[flow])
                            * PoissonSampler.of(source, mean).sample();
        }
        restore();
    }

    private void pickCritical(double pick) {
        double left = pick;
        for (int flow = 0; flow < first.length; flow++) {
            left -= critical[flow] ? Math.abs(first[flow]) : 0;
            if (left < 0) {
                moves[flow] = Math.signum(first[flow]);
                return;
            }
        }
    }

    private boolean apply(double time) {
        for (int flow = 0; flow < moves.length; flow++) {
            count.move(flow, moves[flow]);
        }
        boolean refused = triggersEvent.test(time);
        for (double people : count.people) {
            refused |= people < 0;
        }
        if (refused) {
            restore();
            return false;
        }
        for (int flow = 0; flow < moves.length; flow++) {
            if (moves[flow] != 0) {
                recorder.moved(time, flow, moves[flow]);
            }
        }
        return true;
    }

    private void restore() {
        for (int i = 0; i < before.length; i++) {
            count.set(i, before[i]);
        }
    }
}
