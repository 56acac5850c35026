package org.epihelm.combinations;

import static org.epihelm.combinations.Feature.DAILY_CAP;
import static org.epihelm.combinations.Feature.DOSES;
import static org.epihelm.combinations.Feature.DRIFT;
import static org.epihelm.combinations.Feature.FINAL_LIMIT;
import static org.epihelm.combinations.Feature.FLOOR;
import static org.epihelm.combinations.Feature.GROUPS;
import static org.epihelm.combinations.Feature.LEVELS;
import static org.epihelm.combinations.Feature.PEAK_LIMIT;
import static org.epihelm.combinations.Feature.POSTERIOR;
import static org.epihelm.combinations.Feature.RANGES;
import static org.epihelm.combinations.Feature.STAGES;
import static org.epihelm.combinations.Feature.TODAY;
import static org.epihelm.combinations.Feature.TOTAL_LIMIT;
import static org.epihelm.combinations.Feature.TRIGGER;
import static org.epihelm.combinations.Feature.WEEKS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.Combinations;

/**
 * A small SIR model with some features switched on, described by numbers alone. Times and rates are in its own unit. Its
 * limits are set so that a known plan keeps them in every future, so "they cannot be met" is always a wrong answer.
 */
final class Combination {
    static final double[] NAMED_LEVELS = {0, 0.2, 0.4, 0.6};
    static final double HIGHEST = 0.6;
    static final double PAST = 0.2;
    static final double YEARLY_DISCOUNT = 0.9;
    static final double KINK = 150;
    static final double TRIGGER_LEVEL = 120;
    static final double[] HABIT_RANGE = {0.05, 0.15};
    static final double[] MOBILITY = {1, 1.15, 0.9};
    static final int SAVED_DRAWS = 40;

    private static final List<int[]> PAIRS = shuffled(2);
    private static final List<int[]> TRIPLES = shuffled(3);

    /** The values that may be uncertain. {@code habit} is the share of contacts that people avoid unasked. */
    record Values(double beta, double habit, double[] drift) {}

    final int seed;
    final Set<Feature> features = EnumSet.noneOf(Feature.class);
    final double day;
    final double now;
    final double end;
    final double period;
    final double eventTime;
    final double[] curveTimes;
    final double[] driftTimes;
    final List<String> members;
    final double[] people;
    final double[][] contacts;
    final int stages;
    final double gamma;
    final double price;
    final double dosePrice;
    final double fastestDosing;
    final double fastestChange;
    final boolean asksForPlan;
    final Values best;
    final List<Values> posterior = new ArrayList<>();

    /** The bound of each limit, as a highest value. A floor's is negative. */
    final Map<Feature, Double> bounds = new EnumMap<>(Feature.class);

    static Combination of(int seed) {
        return new Combination(seed, featuresOf(seed));
    }

    /** Even seeds go through all the pairs of features, and odd ones through the triples. */
    static List<Feature> featuresOf(int seed) {
        List<int[]> sets = seed % 2 == 0 ? PAIRS : TRIPLES;
        return Arrays.stream(sets.get(seed / 2 % sets.size()))
                .mapToObj(List.of(Feature.values())::get)
                .toList();
    }

    Combination(int seed, List<Feature> chosen) {
        SplittableRandom random = new SplittableRandom(seed);
        this.seed = seed;
        features.addAll(chosen);
        features.addAll(has(DRIFT) ? Set.of(POSTERIOR) : Set.of());
        features.addAll(has(DAILY_CAP) ? Set.of(DOSES) : Set.of());
        day = has(WEEKS) ? 1 / 7.0 : 1;
        now = has(TODAY) ? 10 * day : 0;
        end = 42 * day;
        period = 7 * day;
        eventTime = (random.nextBoolean() ? 5 : 19) * day;
        curveTimes = new double[] {3 * day, 16 * day, 30 * day};
        driftTimes = new double[] {0, 4 * day, 8 * day};
        members = has(GROUPS) ? List.of("_young", "_old") : List.of("");
        people = has(GROUPS) ? new double[] {4_000, 6_000} : new double[] {10_000};
        contacts = has(GROUPS) ? new double[][] {{0.9, 0.3}, {0.2, 0.6}} : new double[][] {{1}};
        stages = has(STAGES) ? 2 : 1;
        gamma = 0.2 / day;
        price = random.nextInt(500, 4_000) / day;
        dosePrice = 50_000 * day;
        fastestDosing = 0.03 / day;
        // Some named levels are further apart than the fastest change allows. Limits may then be out of reach, and the
        // refusal must say why.
        fastestChange = (has(LEVELS) && random.nextInt(3) == 0 ? 0.02 : 0.03) / day;
        asksForPlan = random.nextInt(has(LEVELS) ? 2 : 5) == 0;
        best = new Values(
                random.nextInt(34, 42) / 100.0 / day,
                0.1,
                has(DRIFT) ? new double[] {1, 1.1, 0.95} : new double[] {1, 1, 1});
        for (int i = 0; has(POSTERIOR) && i < SAVED_DRAWS; i++) {
            double shared = random.nextDouble(-1, 1);
            posterior.add(new Values(
                    best.beta * (1 + 0.03 * shared),
                    best.habit - 0.02 * shared + random.nextDouble(-0.02, 0.02),
                    IntStream.range(0, 3)
                            .mapToDouble(k -> best.drift[k] * (has(DRIFT) && k > 0 ? random.nextDouble(0.92, 1.08) : 1))
                            .toArray()));
        }
        setBounds(random);
    }

    boolean has(Feature feature) {
        return features.contains(feature);
    }

    boolean isUncertain() {
        return has(RANGES) || has(POSTERIOR);
    }

    /** The manual's rule for when the plan is recommended in place of the optimum. */
    boolean recommendsPlan() {
        return (asksForPlan || (has(TODAY) && isUncertain())) && !has(TRIGGER);
    }

    double levelToday() {
        return has(TODAY) ? PAST : 0;
    }

    /** Lists equally likely futures: each saved draw, with the range cut into even slices. */
    List<Values> futures() {
        int slices = !has(RANGES) ? 1 : has(POSTERIOR) ? 5 : 100;
        return (has(POSTERIOR) ? posterior : List.of(best))
                .stream()
                        .flatMap(row -> IntStream.range(0, slices)
                                .mapToObj(i -> has(RANGES)
                                        ? new Values(
                                                row.beta,
                                                HABIT_RANGE[0] + (HABIT_RANGE[1] - HABIT_RANGE[0]) * (i + 0.5) / slices,
                                                row.drift)
                                        : row))
                        .toList();
    }

    /** Puts each bound between what doing nothing gives and the worst that a climb of one level at each review gives. */
    private void setBounds(SplittableRandom random) {
        double[] edges = {now, now + period, now + 2 * period, now + 3 * period, end};
        double[] climb = IntStream.range(0, 4)
                .mapToDouble(p -> Math.min(HIGHEST, levelToday() + 0.2 * p))
                .toArray();
        List<Replay> strict = futures().stream()
                .map(future -> new Replay(this, future, Controls.held(edges, Map.of("u", climb), Set.of())))
                .toList();
        Replay free = new Replay(this, best, Controls.none(this));
        for (Feature limit : List.of(PEAK_LIMIT, TOTAL_LIMIT, FINAL_LIMIT, FLOOR)) {
            double kept =
                    strict.stream().mapToDouble(run -> run.reached(limit)).max().orElseThrow();
            bounds.put(
                    limit,
                    Math.ceil(kept
                            + 0.02 * Math.abs(kept)
                            + random.nextDouble(0.4) * Math.max(0, free.reached(limit) - kept)));
        }
        bounds.put(DOSES, (double) random.nextInt(800, 2_500));
        bounds.put(DAILY_CAP, random.nextInt(60, 150) / day);
        bounds.keySet().retainAll(features);
    }

    private static List<int[]> shuffled(int size) {
        List<int[]> sets = new ArrayList<>();
        new Combinations(Feature.values().length, size).forEach(sets::add);
        Collections.shuffle(sets, new Random(size));
        return sets;
    }

    @Override
    public String toString() {
        return "seed " + seed + " " + features + (recommendsPlan() ? " following its plan" : "");
    }
}
