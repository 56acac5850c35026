package org.epihelm.combinations;

import static org.epihelm.combinations.Feature.CURVE;
import static org.epihelm.combinations.Feature.DAILY_CAP;
import static org.epihelm.combinations.Feature.DISCOUNT;
import static org.epihelm.combinations.Feature.DOSES;
import static org.epihelm.combinations.Feature.FINAL_LIMIT;
import static org.epihelm.combinations.Feature.FLOOR;
import static org.epihelm.combinations.Feature.KINKED_COST;
import static org.epihelm.combinations.Feature.PEAK_LIMIT;
import static org.epihelm.combinations.Feature.TIMED_EVENT;
import static org.epihelm.combinations.Feature.TOTAL_LIMIT;
import static org.epihelm.combinations.Feature.TRIGGER;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** One run of a combination by the classic Runge-Kutta method. It uses nothing of the program's. */
final class Replay {
    private static final double STEPS_A_DAY = 4;

    /** The state holds these totals, and then for each member S, the stages of I, and R. */
    private static final int COST = 0;

    private static final int INFECTIONS = 1;
    private static final int SICK_DAYS = 2;
    private static final int GIVEN = 3;
    private static final int TOTALS = 4;

    final double cost;
    final double infections;

    private final Combination model;
    private final Combination.Values values;
    private final Controls controls;
    private final Map<Feature, Double> reached = new EnumMap<>(Feature.class);
    private double[] state;
    private double beta;
    private boolean above;

    /** The middle of the stretch under way, which decides the side of every jump. */
    private double middle;

    private int piece;

    Replay(Combination model, Combination.Values values, Controls controls) {
        this.model = model;
        this.values = values;
        this.controls = controls;
        beta = values.beta();
        state = new double[susceptible(model.people.length)];
        for (int g = 0; g < model.people.length; g++) {
            state[susceptible(g)] = 0.997 * model.people[g];
            state[susceptible(g) + 1] = 0.003 * model.people[g];
        }
        double[] stops = Stream.of(controls.times(), model.curveTimes, model.driftTimes, new double[] {
                    model.now, model.eventTime, model.end
                })
                .flatMapToDouble(DoubleStream::of)
                .sorted()
                .toArray();
        boolean eventDue = model.has(TIMED_EVENT);
        for (int k = 1; k < stops.length; k++) {
            if (stops[k] - stops[k - 1] > 1e-9) {
                if (eventDue && stops[k - 1] > model.eventTime - 1e-9) {
                    fireTimedEvent();
                    eventDue = false;
                }
                cross(stops[k - 1], stops[k]);
            }
        }
        cost = state[COST] + 2 * weight(model.end) * infected(state);
        infections = state[INFECTIONS];
        reached.putAll(Map.of(TOTAL_LIMIT, state[SICK_DAYS], FINAL_LIMIT, infected(state), DOSES, state[GIVEN]));
    }

    /** Returns the highest value of what a limit holds down. A floor holds down the negative of its formula. */
    double reached(Feature limit) {
        return reached.get(limit);
    }

    /** Returns the largest share of its bound by which any limit is exceeded. */
    double violation() {
        return model.bounds.entrySet().stream()
                .mapToDouble(bound -> (reached(bound.getKey()) - bound.getValue()) / Math.abs(bound.getValue()))
                .max()
                .orElse(-1);
    }

    private void fireTimedEvent() {
        beta *= 1.15;
        for (int g = 0; g < model.people.length; g++) {
            state[susceptible(g + 1) - 1] += 0.02 * state[susceptible(g)];
            state[susceptible(g)] *= 0.98;
        }
    }

    private void cross(double from, double to) {
        middle = (from + to) / 2;
        piece = controls.pieceAt(middle);
        int steps = (int) Math.ceil(STEPS_A_DAY * (to - from) / model.day);
        double length = (to - from) / steps;
        watch(from);
        for (int i = 0; i < steps; i++) {
            double time = from + i * length;
            double[] next = step(time, length);
            if (model.has(TRIGGER) && !above && infected(next) > Combination.TRIGGER_LEVEL) {
                double part =
                        length * (Combination.TRIGGER_LEVEL - infected(state)) / (infected(next) - infected(state));
                state = step(time, part);
                beta *= 0.8;
                next = step(time + part, length - part);
            }
            state = next;
            above = infected(state) > Combination.TRIGGER_LEVEL;
            watch(time + length);
        }
    }

    private void watch(double time) {
        double left = 0;
        double offered = 0;
        for (int g = 0; g < model.people.length && middle > model.now; g++) {
            left += state[susceptible(g)];
            offered += dosing(g, time, state) * (state[susceptible(g)] + infected(state, g));
        }
        if (middle > model.now) {
            reached.merge(PEAK_LIMIT, infected(state), Math::max);
            reached.merge(FLOOR, -left, Math::max);
            reached.merge(DAILY_CAP, offered, Math::max);
        }
    }

    private double[] step(double time, double length) {
        double[] a = rates(time, state);
        double[] b = rates(time + length / 2, along(state, a, length / 2));
        double[] c = rates(time + length / 2, along(state, b, length / 2));
        double[] d = rates(time + length, along(state, c, length));
        return along(along(along(along(state, a, length / 6), b, length / 3), c, length / 3), d, length / 6);
    }

    private static double[] along(double[] from, double[] slope, double length) {
        double[] to = new double[from.length];
        Arrays.setAll(to, i -> from[i] + length * slope[i]);
        return to;
    }

    private double[] rates(double time, double[] x) {
        double[] rates = new double[x.length];
        double u = middle < model.now ? Combination.PAST : controls.level("u", piece, time);
        double drift = values.drift()[middle < model.driftTimes[1] ? 0 : middle < model.driftTimes[2] ? 1 : 2];
        double transmission = beta * drift * mobility(time) * (1 - u) * (1 - values.habit());
        for (int g = 0; g < model.people.length; g++) {
            int s = susceptible(g);
            double moving = 0;
            for (int other = 0; other < model.people.length; other++) {
                moving += transmission * x[s] * model.contacts[g][other] * infected(x, other) / model.people[other];
            }
            double v = dosing(g, time, x);
            rates[s] = -moving - v * x[s];
            rates[INFECTIONS] += moving;
            rates[GIVEN] += v * x[s];
            rates[COST] += model.dosePrice * v * v;
            for (int stage = 1; stage <= model.stages; stage++) {
                rates[s + stage] = moving - model.stages * model.gamma * x[s + stage];
                moving = model.stages * model.gamma * x[s + stage];
            }
            rates[s + model.stages + 1] = moving + v * x[s];
        }
        double overflow = model.has(KINKED_COST) ? 3 * Math.max(0, infected(x) - Combination.KINK) : 0;
        rates[COST] = weight(time) * (rates[COST] + model.price * u * u + (infected(x) + overflow) / model.day);
        rates[SICK_DAYS] = infected(x);
        Arrays.fill(rates, 0, middle < model.now ? TOTALS : 0, 0);
        return rates;
    }

    /** Doses beyond the highest level go unused, along the rounded corner that the manual describes. */
    private double dosing(int member, double time, double[] x) {
        String id = "v" + model.members.get(member);
        double level = middle < model.now ? 0 : controls.level(id, piece, time);
        if (!controls.dosed().contains(id)) {
            return level;
        }
        double wanted = level / x[susceptible(member)];
        return wanted / Math.pow(1 + Math.pow(wanted / model.fastestDosing, 32), 1 / 32.0);
    }

    private double mobility(double time) {
        double[] times = model.curveTimes;
        int k = time < times[1] ? 0 : 1;
        double share = Math.max(0, Math.min(1, (time - times[k]) / (times[k + 1] - times[k])));
        return model.has(CURVE) ? (1 - share) * Combination.MOBILITY[k] + share * Combination.MOBILITY[k + 1] : 1;
    }

    private double weight(double time) {
        return model.has(DISCOUNT)
                ? Math.pow(1 + Combination.YEARLY_DISCOUNT, (model.now - time) / model.day / 365.25)
                : 1;
    }

    private int susceptible(int member) {
        return TOTALS + member * (model.stages + 2);
    }

    private double infected(double[] x, int member) {
        return x[susceptible(member) + 1] + (model.stages > 1 ? x[susceptible(member) + 2] : 0);
    }

    private double infected(double[] x) {
        return infected(x, 0) + (model.people.length > 1 ? infected(x, 1) : 0);
    }
}
