package org.epihelm.analysis.planning;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.epihelm.control.check.LimitGauge;
import org.epihelm.control.stepped.DiscreteLevels;
import org.epihelm.model.Breakpoints;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Horizon;
import org.epihelm.model.Limit;
import org.epihelm.model.PointFormulas;
import org.epihelm.model.Project;
import org.epihelm.model.Settings;
import org.epihelm.simulation.Cancellation;
import org.epihelm.simulation.Curve;
import org.epihelm.simulation.Schedule;
import org.epihelm.simulation.Shooting;
import org.epihelm.simulation.Simulation;
import org.epihelm.simulation.Trajectory;

/**
 * Follows a rule in one future. The signal is looked at each day, as it stood a delay earlier. The controls that the rule
 * does not move follow the fixed plan. One instance serves one thread at a time.
 */
final class RuleRunner {
    private static final double TOLERANCE = 1e-5;

    /** A peak may rise by about this share between two looks. */
    private static final double BETWEEN_LOOKS = 1.5e-3;

    /** A horizon of more days than this, or with no calendar, is looked at so many times. */
    private static final int MOST_LOOKS = 400;

    /** What came of a rule. The cost and the violation are read only at the looks. */
    record Run(Schedule schedule, double cost, double violation, double timeTight, int switches) {}

    private final Dynamics dynamics;
    private final OrderedPlan plan;
    private final int[] moved;
    private final double delay;
    private final double[] times;
    private final boolean[] looks;
    private final double[][] choices;
    /** By interval: what this future delivers of the fixed plan, the project's bounds, which a rule's shares are of, and this future's own. */
    private final double[][] fixed;

    private final double[][] from;
    private final double[][] to;
    private final double[][] lowest;
    private final double[][] highest;
    private final Curve pastSignal;
    private final double[] today;
    private final LimitGauge gauge;
    private final double[] margins;

    /** {@code moved} lists the controls of the rule. */
    RuleRunner(Project version, OrderedPlan plan, int[] moved, Signal signal, double delay, Cancellation cancellation) {
        this.plan = plan;
        this.moved = moved;
        this.delay = delay + signal.lag();
        dynamics = Dynamics.of(DoseForm.reading(version, List.of(signal.formula())));
        double now = dynamics.now();
        double step = lookEvery(version.time());
        double[] days = IntStream.range(0, (int) Math.ceil(version.time().ahead() / step))
                .mapToDouble(i -> now + i * step)
                .toArray();
        double[] nodes = Schedule.nodes(
                Schedule.nodes(dynamics.breakpoints(), plan.form().edges()), days);
        times = Arrays.stream(nodes).filter(time -> time >= now).toArray();
        looks = new boolean[times.length];
        for (int k = 0; k < times.length; k++) {
            looks[k] = Math.abs(Math.IEEEremainder(times[k] - now, step)) < TOLERANCE * step;
        }
        choices = plan.namedLevels().map(DiscreteLevels::choices).orElse(new double[0][]);
        lowest = new double[times.length - 1][dynamics.controls()];
        highest = new double[times.length - 1][dynamics.controls()];
        from = new double[lowest.length][dynamics.controls()];
        to = new double[lowest.length][dynamics.controls()];
        fixed = new double[lowest.length][];
        Settings stated = Dynamics.of(plan.project()).settings();
        Schedule delivered = plan.form().schedule(dynamics, plan.levels());
        for (int k = 0; k < lowest.length; k++) {
            double middle = (times[k] + times[k + 1]) / 2;
            dynamics.settings().bounds(middle, lowest[k], highest[k]);
            stated.bounds(middle, from[k], to[k]);
            fixed[k] = delivered.first()[delivered.intervalAt(middle)];
        }
        Trajectory past = Simulation.run(
                dynamics,
                Schedule.constant(
                        Arrays.stream(nodes)
                                .filter(time -> time <= Math.max(now, nodes[1]))
                                .toArray(),
                        dynamics.levelsToday()),
                cancellation);
        pastSignal = past.curve(point -> dynamics.outcomes(point.time(), point.state(), point.controls())[0]);
        today = (now == 0 ? past.points().get(0) : past.last()).state();
        gauge = new LimitGauge(dynamics, past);
        margins = version.limits().stream()
                .mapToDouble(
                        limit -> limit.kind() == Limit.Kind.PEAK && !limit.holdsControls(version) ? BETWEEN_LOOKS : 0)
                .toArray();
    }

    static double lookEvery(Horizon time) {
        return time.calendarUnit().isPresent() && time.ahead() * time.days() <= MOST_LOOKS
                ? 1 / time.days()
                : time.ahead() / MOST_LOOKS;
    }

    /** A run that breaks down has no finite cost. */
    Run follow(ReactiveRule rule, Cancellation cancellation) {
        double[][] held = new double[times.length - 1][];
        Schedule schedule = new Schedule(times, held, held);
        Shooting shooting = new Shooting(dynamics, schedule, TOLERANCE, cancellation);
        PointFormulas watched = new PointFormulas(dynamics);
        double[] state = today.clone();
        double[] before = dynamics.levelsToday();
        double[] signals = new double[times.length];
        Curve seen = new Curve(times, signals);
        signals[0] = pastSignal.at(times[0]);
        boolean tight = distance(before, levels(rule.tight(), 0)) < distance(before, levels(rule.eased(), 0));
        double since = times[0] - plan.form().served();
        double timeTight = 0;
        double violation = -1;
        double peak = Double.NEGATIVE_INFINITY;
        int switches = 0;
        for (int k = 0; k < held.length; k++) {
            double signal = times[k] - delay < times[0] ? pastSignal.at(times[k] - delay) : seen.at(times[k] - delay);
            if (looks[k]
                    && times[k] - since >= plan.form().stay() * (1 - TOLERANCE)
                    && (tight ? signal < rule.below() : signal > rule.above())) {
                tight = !tight;
                since = times[k];
                switches += k > 0 ? 1 : 0;
            }
            held[k] = delivered(before, levels(tight ? rule.tight() : rule.eased(), k), k);
            before = held[k];
            timeTight += isAtTight(rule, tight, held[k], k) ? schedule.length(k) : 0;
            if (!shooting.advance(k, state)) {
                return new Run(schedule, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, timeTight, switches);
            }
            double time = times[k + 1] - Breakpoints.RESOLUTION * dynamics.end();
            signals[k + 1] = dynamics.outcomes(time, state, before)[0];
            double[] values = watched.at(time, state, before);
            violation = Math.max(violation, violation(time, state, values, k == held.length - 1));
            peak = Math.max(peak, values[watched.peakCost()]);
        }
        double cost = state[dynamics.size() + Dynamics.COST]
                + watched.at(dynamics.end(), state, before)[PointFormulas.FINAL_COST]
                + peak;
        return new Run(schedule, cost, violation, timeTight, switches);
    }

    private double violation(double time, double[] state, double[] values, boolean atEnd) {
        List<Limit> limits = dynamics.project().limits();
        double worst = -1;
        for (int l = 0; l < limits.size(); l++) {
            Limit limit = limits.get(l);
            if (atEnd || limit.kind() == Limit.Kind.PEAK) {
                double value = limit.kind() == Limit.Kind.TOTAL
                        ? state[dynamics.size() + Dynamics.FIRST_LIMIT + l]
                        : values[PointFormulas.FIRST_LIMIT + l];
                double bound = gauge.bound(l, time);
                worst = Math.max(worst, limit.sign() * (value - bound) / gauge.size(l, bound) + margins[l]);
            }
        }
        return worst;
    }

    private double[] levels(double level, int interval) {
        double[] levels = fixed[interval].clone();
        for (int c = 0; c < moved.length; c++) {
            levels[moved[c]] = level(level, interval, c);
        }
        return levels;
    }

    private double level(double level, int interval, int position) {
        int j = moved[position];
        return withinBounds(
                choices.length > 0
                        ? choices[(int) level][position]
                        : from[interval][j] + level * (to[interval][j] - from[interval][j]),
                interval,
                j);
    }

    private double[] delivered(double[] before, double[] wanted, int interval) {
        for (int j : moved) {
            double reach = (times[interval + 1] - times[interval])
                    * dynamics.settings().maxChange(j);
            wanted[j] = withinBounds(Math.max(before[j] - reach, Math.min(before[j] + reach, wanted[j])), interval, j);
        }
        return wanted;
    }

    private double withinBounds(double level, int interval, int control) {
        return Math.max(lowest[interval][control], Math.min(highest[interval][control], level));
    }

    /** Says whether the controls have reached the stricter level, or lie beyond it. Where the bounds make both levels one, the order decides. */
    private boolean isAtTight(ReactiveRule rule, boolean ordered, double[] held, int interval) {
        boolean differ = false;
        for (int c = 0; c < moved.length; c++) {
            double tight = level(rule.tight(), interval, c);
            double gap = tight - level(rule.eased(), interval, c);
            if ((tight - held[moved[c]]) * gap > TOLERANCE * gap * gap) {
                return false;
            }
            differ |= gap != 0;
        }
        return differ || ordered;
    }

    private double distance(double[] one, double[] other) {
        return Arrays.stream(moved)
                .mapToDouble(j -> Math.abs(one[j] - other[j]))
                .sum();
    }
}
