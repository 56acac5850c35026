package org.epihelm.control.shooting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.control.check.LimitGauge;
import org.epihelm.control.problem.ProblemKind;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Limit;
import org.epihelm.model.PointFormulas;
import org.epihelm.model.Project;
import org.epihelm.model.Scope;
import org.epihelm.model.SecondOrder;
import org.epihelm.simulation.Trajectory;

/**
 * A project as the optimiser sees it, on any grid: its coordinates, and the conditions that it must keep.
 *
 * <p>A condition may have a lift, an unknown that raises its bound at a cost. The peak cost is a ceiling that is all
 * lift. The search for a feasible plan gives every limit a lift, and minimises those.
 */
final class Transcription {
    static final int NO_LIFT = -1;

    /** In the search for a feasible plan the cost counts this little, which is enough to settle the idle controls. */
    private static final double TIE_BREAK = 1e-4;

    /** A limit on the controls themselves, such as a stock, gives way this many times less readily than one on cases. */
    private static final double FIRM = 100;

    /**
     * A limit, or the peak cost.
     *
     * @param index the position of the limit, or the number of limits for the peak cost
     * @param lift its position among the lifts, or {@link #NO_LIFT}
     */
    record Condition(int index, Limit.Kind kind, int sign, boolean logarithmic, boolean holdsControls, int lift) {
        /** Returns its position among the {@link PointFormulas} formulas. */
        int formula() {
            return PointFormulas.FIRST_LIMIT + index;
        }
    }

    final Dynamics dynamics;
    final Trajectory uncontrolled;
    final LimitGauge gauge;
    final Coordinates coordinates;
    final List<Condition> conditions = new ArrayList<>();
    final List<Condition> lifted = new ArrayList<>();
    final boolean[] linearControls;

    /** The controls that have no cost of their own, and rest at their lower bound. */
    final boolean[] freeControls;

    final double costWeight;
    final boolean seeksFeasibility;

    /** The largest of the costs that came up at the start. */
    final double typicalCost;

    private final Scaling peakScaling;

    /** {@code runs} are runs under any controls, which show the sizes of things. */
    static Transcription of(Dynamics dynamics, Trajectory uncontrolled, List<Trajectory> runs) {
        List<Trajectory> all =
                Stream.concat(Stream.of(uncontrolled), runs.stream()).toList();
        LimitGauge gauge = new LimitGauge(dynamics, uncontrolled);
        double typical = all.stream()
                .mapToDouble(run -> Math.abs(run.cost()))
                .filter(cost -> cost > 0)
                .max()
                .orElse(1);
        return new Transcription(
                dynamics, uncontrolled, gauge, new Coordinates(dynamics, gauge, uncontrolled, all), typical, false);
    }

    private Transcription(
            Dynamics dynamics,
            Trajectory uncontrolled,
            LimitGauge gauge,
            Coordinates coordinates,
            double typicalCost,
            boolean seeksFeasibility) {
        this.dynamics = dynamics;
        this.uncontrolled = uncontrolled;
        this.gauge = gauge;
        this.coordinates = coordinates;
        this.seeksFeasibility = seeksFeasibility;
        this.typicalCost = seeksFeasibility ? 1 : typicalCost;
        costWeight = seeksFeasibility ? TIE_BREAK / typicalCost : 1;
        linearControls = ProblemKind.linearControls(dynamics);
        freeControls = ProblemKind.freeControls(dynamics);
        PointFormulas watched = new PointFormulas(dynamics);
        SecondOrder derivatives = SecondOrder.ofWatched(dynamics);
        List<Limit> limits = dynamics.project().limits();
        for (int l = 0; l < limits.size(); l++) {
            Limit limit = limits.get(l);
            boolean counts = coordinates.countsCases(watched, derivatives, PointFormulas.FIRST_LIMIT + l);
            boolean direct = limit.holdsControls(dynamics.project());
            add(
                    l,
                    limit.kind(),
                    limit.sign(),
                    counts && !limit.isFloor() && limit.kind() != Limit.Kind.TOTAL,
                    direct,
                    seeksFeasibility);
        }
        double size = 0;
        boolean counts = false;
        if (dynamics.project().objective().hasPeak() && !seeksFeasibility) {
            size = Arrays.stream(uncontrolled.peakCost(dynamics).values())
                    .map(Math::abs)
                    .max()
                    .orElse(0);
            counts = coordinates.countsCases(watched, derivatives, watched.peakCost());
            add(limits.size(), Limit.Kind.PEAK, 1, counts, false, true);
        }
        peakScaling = counts
                ? new Scaling.Logarithmic(Coordinates.LEAST * size)
                : new Scaling.Linear(size > 0 ? size : typicalCost);
    }

    private void add(int index, Limit.Kind kind, int sign, boolean logarithmic, boolean direct, boolean hasLift) {
        conditions.add(new Condition(index, kind, sign, logarithmic, direct, hasLift ? lifted.size() : NO_LIFT));
        if (hasLift) {
            lifted.add(conditions.get(conditions.size() - 1));
        }
    }

    /** Returns the problem of exceeding the limits by as little as can be. */
    Transcription forFeasibility() {
        return new Transcription(dynamics, uncontrolled, gauge, coordinates, typicalCost, true);
    }

    boolean hasFreeControls() {
        return IntStream.range(0, freeControls.length).anyMatch(j -> freeControls[j]);
    }

    /** Says whether a control is in a limit that holds at every moment, such as a shared cap. */
    boolean isCapped(int control) {
        Project project = dynamics.project();
        return project.limits().stream()
                .anyMatch(limit -> limit.kind() == Limit.Kind.PEAK
                        && Scope.namesIn(project, limit.formula())
                                .contains(project.controls().get(control).id()));
    }

    int limits() {
        return dynamics.project().limits().size();
    }

    double bound(Condition condition, double time) {
        return condition.index() < limits() ? gauge.bound(condition.index(), time) : 0;
    }

    Scaling scaling(Condition condition, double bound) {
        if (condition.index() == limits()) {
            return peakScaling;
        }
        return condition.logarithmic() && bound > 0
                ? new Scaling.Logarithmic(Coordinates.LEAST * bound)
                : new Scaling.Linear(gauge.size(condition.index(), bound));
    }

    double lowestLift() {
        return seeksFeasibility ? 0 : Double.NEGATIVE_INFINITY;
    }

    /** Returns the cost of a lift, and its first and second derivative. */
    double[] liftCost(int lift, double height) {
        if (seeksFeasibility) {
            double price = lifted.get(lift).holdsControls() && lifted.size() > 1 ? FIRM : 1;
            return new double[] {price * height, price, 0};
        }
        double peak = peakScaling.decode(height);
        double slope = 1 / peakScaling.slope(peak);
        return new double[] {peak, slope, -peakScaling.bend(peak) * slope};
    }
}
