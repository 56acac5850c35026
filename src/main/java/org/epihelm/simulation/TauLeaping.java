package org.epihelm.simulation;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.random.RandomGenerator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.jspecify.annotations.Nullable;

/**
 * Tau-leaping: many moves at once, drawn from Poisson distributions at the hazards of the leap's midpoint. The length
 * and the critical flows follow Cao, Gillespie and Petzold (2006). A leap that would leave a compartment below zero is
 * drawn again at half the length.
 *
 * <p>A leap ends at the move that turns an event's condition. Drawing it again would favour the runs that stay clear of
 * the event, so its moves are kept, and are dealt out over its halves until that move is found.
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

    /** Chance takes a count of n moves this many times √n from its straight line in under one leap in a thousand. */
    private static final double STRAY = 2;
    /** A leap that only comes near an event is halved at most this often. */
    private static final int HALVINGS_NEARBY = 10;
    /** This many halvings part the most moves that a leap can have. */
    private static final int HALVINGS = 40;
    /** Beyond this many tosses of a coin, the normal distribution is as good as the binomial. */
    private static final int MOST_TOSSES = 10_000;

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
    private final @Nullable DoublePredicate turnsCondition;

    private final boolean[] critical;
    private final double[] first;
    private final double[] moves;
    private final double[] before;
    private final double[] drift;
    private final double[] traffic;

    /** {@code turnsCondition} says whether the people as they stand change an event's condition. It is null if none has one. */
    TauLeaping(Headcount count, Hazards hazards, Recorder recorder, @Nullable DoublePredicate turnsCondition) {
        this.count = count;
        this.turnsCondition = turnsCondition;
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
            if (isPossible()) {
                double turned = follow(time, reached, moves, 0, random);
                return Double.isNaN(turned) ? reached : turned;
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

    private boolean isPossible() {
        move(moves, 1);
        boolean possible = true;
        for (double people : count.people) {
            possible &= people >= 0;
        }
        restore();
        return possible;
    }

    /** Makes the moves of a part of a leap, up to one that turns a condition. Returns the time of that one, or NaN. */
    private double follow(double from, double to, double[] part, int halvings, RandomGenerator random) {
        boolean near = turnsCondition != null && halvings < HALVINGS_NEARBY && mayStray(part, to, turnsCondition);
        move(part, 1);
        boolean turned = turnsCondition != null && turnsCondition.test(to);
        double middle = (from + to) / 2;
        if ((near || turned) && halvings < HALVINGS && middle > from) {
            move(part, -1);
            double[] early = new double[part.length];
            double[] late = new double[part.length];
            for (int flow = 0; flow < part.length; flow++) {
                // The one critical move is what ends the leap.
                early[flow] = critical[flow] ? 0 : Math.signum(part[flow]) * heads(Math.abs(part[flow]), random);
                late[flow] = part[flow] - early[flow];
            }
            double found = follow(from, middle, early, halvings + 1, random);
            return Double.isNaN(found) ? follow(middle, to, late, halvings + 1, random) : found;
        }
        for (int flow = 0; flow < part.length; flow++) {
            if (part[flow] != 0) {
                recorder.moved(to, flow, part[flow]);
            }
        }
        return turned ? to : Double.NaN;
    }

    /** Says whether a condition turns with every compartment as high, or as low, as these moves may take it on the way. */
    private boolean mayStray(double[] part, double time, DoublePredicate turns) {
        double[] start = count.people();
        double[] gains = new double[start.length];
        double[] losses = new double[start.length];
        for (int flow = 0; flow < part.length; flow++) {
            if (count.source[flow] >= 0) {
                (part[flow] > 0 ? losses : gains)[count.source[flow]] += Math.abs(part[flow]);
            }
            if (count.target[flow] >= 0) {
                (part[flow] > 0 ? gains : losses)[count.target[flow]] += Math.abs(part[flow]);
            }
        }
        boolean may = false;
        for (int side = -1; side <= 1; side += 2) {
            for (int i = 0; i < start.length; i++) {
                double likely = Math.max(0, side * (gains[i] - losses[i])) + STRAY * Math.sqrt(gains[i] + losses[i]);
                count.set(i, start[i] + side * Math.min(likely, side > 0 ? gains[i] : losses[i]));
            }
            may |= turns.test(time);
        }
        for (int i = 0; i < start.length; i++) {
            count.set(i, start[i]);
        }
        return may;
    }

    private static double heads(double tosses, RandomGenerator random) {
        if (tosses > MOST_TOSSES) {
            return Math.rint((tosses + Math.sqrt(tosses) * random.nextGaussian()) / 2);
        }
        int heads = 0;
        for (int left = (int) tosses; left > 0; left -= Long.SIZE) {
            heads += Long.bitCount(random.nextLong() >>> Math.max(0, Long.SIZE - left));
        }
        return heads;
    }

    private void move(double[] part, int direction) {
        for (int flow = 0; flow < part.length; flow++) {
            count.move(flow, direction * part[flow]);
        }
    }

    private void restore() {
        for (int i = 0; i < before.length; i++) {
            count.set(i, before[i]);
        }
    }
}
