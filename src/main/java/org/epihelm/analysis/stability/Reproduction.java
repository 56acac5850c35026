package org.epihelm.analysis.stability;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.epihelm.Internal;
import org.epihelm.analysis.NextGeneration;
import org.epihelm.model.Compartment;
import org.epihelm.model.Computation;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Flow;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.simulation.Cancellation;
import org.epihelm.simulation.Curve;
import org.epihelm.simulation.Trajectory;

/** Reproduction numbers: the basic one, and the effective one along a run. */
@Internal
public final class Reproduction {
    /** Each point is an eigenvalue problem, so a large model gets fewer points. */
    private static final int POINTS = 130;

    private static final int POINTS_WHEN_LARGE = 40;
    private static final int LARGE = 10;

    private static final int MOST_CHANGES = 10;

    /** The shares to which a radius is found without its matrix. */
    private static final double EXACT = 1e-11;

    private static final double FOR_A_CURVE = 3e-4;

    /** Protection that lowers R₀ by a smaller share goes unmentioned. */
    private static final double NOTICEABLE = 0.01;

    private Reproduction() {}

    /** Returns R₀ alone, without the search for endemic equilibria. Under seasons it is that of the whole period. */
    public static OptionalDouble basic(Project project, Cancellation cancellation) {
        CompartmentNetwork network = new CompartmentNetwork(Dynamics.of(project));
        if (!spreads(network)) {
            return OptionalDouble.empty();
        }
        DiseaseFree free = DiseaseFree.of(network, cancellation);
        double seasonal = seasons(network, free, cancellation)
                .map(growth -> growth.reproduction(false))
                .orElse(Double.NaN);
        return Double.isFinite(seasonal)
                ? OptionalDouble.of(seasonal)
                : firstSpreading(network, free, cancellation).generation().stream()
                        .mapToDouble(NextGeneration::radius)
                        .findFirst();
    }

    /** The next generation under the rates of one moment. */
    public record Spread(double time, Optional<NextGeneration> generation) {}

    /** Takes the rates at the start or, if those allow no spread, after the first change that does. */
    public static Spread firstSpreading(CompartmentNetwork network, DiseaseFree free, Cancellation cancellation) {
        Optional<NextGeneration> first = at(network, free.state());
        if (first.filter(generation -> generation.radius() > 0).isEmpty() && RatesOverTime.change(network.dynamics)) {
            double[] times = network.dynamics.breakpoints();
            for (int k = 1; k < Math.min(times.length - 1, MOST_CHANGES); k++) {
                Optional<NextGeneration> later =
                        frozenAt(network, times[k] + 1e-6 * (times[k + 1] - times[k]), cancellation);
                if (later.filter(generation -> generation.radius() > 0).isPresent()) {
                    return new Spread(times[k], later);
                }
            }
        }
        return new Spread(0, first);
    }

    public static Threshold threshold(
            CompartmentNetwork network, DiseaseFree free, Spread spread, Cancellation cancellation) {
        Dynamics dynamics = network.dynamics;
        double atStart = perCase(network, 0, dynamics.initialState(), network.baseline, EXACT)
                .map(NextGeneration::radius)
                .orElse(Double.NaN);
        boolean onlyPeople = Arrays.stream(network.infected)
                .allMatch(i -> dynamics.project().compartments().get(i).counted());
        double ofPeople = spread.generation()
                .map(generation ->
                        onlyPeople ? generation.radius() : network.sparse ? Double.NaN : ofPeople(network, generation))
                .orElse(Double.NaN);
        if (!RatesOverTime.change(dynamics)) {
            return new Threshold(
                    atStart,
                    ofPeople,
                    onlyPeople,
                    new Threshold.Steady(),
                    spread.generation().flatMap(found -> protection(network, free.state(), found.radius())));
        }
        Optional<SeasonalGrowth> seasons = seasons(network, free, cancellation);
        double periodic = seasons.map(growth -> growth.reproduction(false)).orElse(Double.NaN);
        if (Double.isFinite(periodic)) {
            return new Threshold(
                    atStart,
                    onlyPeople ? periodic : seasons.orElseThrow().reproduction(true),
                    onlyPeople,
                    new Threshold.Seasonal(RatesOverTime.period(dynamics).orElseThrow(), periodic));
        }
        double last = frozenAt(network, dynamics.end() * (1 - 1e-9), cancellation)
                .map(NextGeneration::radius)
                .orElse(Double.NaN);
        return new Threshold(atStart, ofPeople, onlyPeople, new Threshold.Changing(spread.time(), last));
    }

    private static Optional<Threshold.Protection> protection(CompartmentNetwork network, double[] free, double r0) {
        List<Compartment> compartments = network.dynamics.project().compartments();
        double[] open = DiseaseFree.whollySusceptible(network, free);
        int[] people = network.dynamics.project().compartmentsWhere(Compartment::counted);
        IntStream.range(0, network.size)
                .filter(i -> !compartments.get(i).counted())
                .forEach(i -> open[i] = free[i]);
        double share = Arrays.stream(people)
                        .filter(i -> open[i] == 0)
                        .mapToDouble(i -> free[i])
                        .sum()
                / Arrays.stream(people).mapToDouble(i -> free[i]).sum();
        return (share > 0 ? at(network, open) : Optional.<NextGeneration>empty())
                .filter(generation -> generation.radius() > (1 + NOTICEABLE) * r0)
                .map(generation -> new Threshold.Protection(
                        Arrays.stream(people)
                                .filter(i -> open[i] > 0)
                                .mapToObj(i -> compartments.get(i).name())
                                .toList(),
                        share,
                        generation.radius()));
    }

    private static Optional<SeasonalGrowth> seasons(
            CompartmentNetwork network, DiseaseFree free, Cancellation cancellation) {
        OptionalDouble period = Computation.EQUILIBRIA.allows(network.dynamics.project())
                ? RatesOverTime.period(network.dynamics)
                : OptionalDouble.empty();
        int[] moving = IntStream.range(0, network.size)
                .filter(i -> !network.isInfected(i) && !network.tallies.get(i))
                .toArray();
        CompartmentNetwork.Balance balance = network.balance(free.state());
        return period.isEmpty() || Arrays.stream(network.infected).anyMatch(i -> balance.in()[i] > 0)
                ? Optional.empty()
                : SeasonalGrowth.of(
                        network.dynamics.project(), period.getAsDouble(), free.state(), moving, cancellation);
    }

    private static Optional<NextGeneration> frozenAt(
            CompartmentNetwork network, double time, Cancellation cancellation) {
        try {
            CompartmentNetwork frozen =
                    new CompartmentNetwork(Dynamics.of(RatesOverTime.frozen(network.dynamics, time, cancellation)));
            return at(frozen, DiseaseFree.of(frozen, cancellation).state());
        } catch (ProjectException e) {
            return Optional.empty();
        }
    }

    /** The radius of P K (1 − (1 − P) K)⁻¹, where P picks the people out of the next generation K. */
    private static double ofPeople(CompartmentNetwork network, NextGeneration generation) {
        int size = network.infected.length;
        double[][] people = new double[size][size];
        double[][] others = new double[size][size];
        for (int i = 0; i < size; i++) {
            (network.dynamics.project().compartments().get(network.infected[i]).counted() ? people : others)[i] =
                    generation.matrix()[i];
        }
        try {
            if (Spectrum.radius(others) >= 1) {
                return Double.POSITIVE_INFINITY;
            }
            RealMatrix chains = new LUDecomposition(
                            MatrixUtils.createRealIdentityMatrix(size).subtract(MatrixUtils.createRealMatrix(others)),
                            0)
                    .getSolver()
                    .getInverse();
            return Spectrum.radius(
                    MatrixUtils.createRealMatrix(people).multiply(chains).getData());
        } catch (ArithmeticException e) {
            return Double.NaN;
        }
    }

    /**
     * Returns the cases that one case would cause if the state and the controls stayed as they are at each moment.
     * Returns nothing if that has no finite value.
     */
    public static Optional<Curve> effective(Dynamics dynamics, Trajectory run) {
        CompartmentNetwork network = new CompartmentNetwork(dynamics);
        if (!spreads(network)) {
            return Optional.empty();
        }
        int count = run.points().size();
        int wanted = network.infected.length > LARGE ? POINTS_WHEN_LARGE : POINTS;
        double spacing = 2 * dynamics.end() / wanted;
        int stride = 1 + count / wanted;
        double[] all = run.times();
        double[] times = new double[count];
        double[] values = new double[count];
        int kept = 0;
        for (int i = 0; i < count; i++) {
            if (i % stride == 0
                    || i == count - 1
                    || all[i] >= times[kept - 1] + spacing
                    || all[i] == all[i - 1]
                    || all[i] == all[i + 1]) {
                Trajectory.Point point = run.points().get(i);
                Optional<NextGeneration> generation =
                        perCase(network, run.sidedTime(i), point.state(), point.controls(), FOR_A_CURVE);
                if (generation.isEmpty()) {
                    return Optional.empty();
                }
                times[kept] = all[i];
                values[kept++] = generation.get().radius();
            }
        }
        return Optional.of(new Curve(Arrays.copyOf(times, kept), Arrays.copyOf(values, kept)));
    }

    /** Returns the effective reproduction number at the end of a run once the controls are back at baseline, or NaN. */
    public static double released(Dynamics dynamics, Trajectory run) {
        CompartmentNetwork network = new CompartmentNetwork(dynamics);
        return perCase(network, dynamics.end(), run.last().state(), network.baseline, EXACT)
                .map(NextGeneration::radius)
                .orElse(Double.NaN);
    }

    static Optional<NextGeneration> at(CompartmentNetwork network, double[] state) {
        return network.sparse
                ? SparseGeneration.of(network, network.dynamics.rateSlopes(0, state, network.baseline, false), EXACT)
                : NextGeneration.of(network, network.dynamics.rateJacobian(0, state, network.baseline))
                        .filter(NextGeneration::countsCases);
    }

    private static Optional<NextGeneration> perCase(
            CompartmentNetwork network, double time, double[] state, double[] controls, double tolerance) {
        return network.sparse
                ? SparseGeneration.of(network, network.dynamics.rateSlopes(time, state, controls, true), tolerance)
                : NextGeneration.of(network, network.dynamics.ratesPerCase(time, state, controls));
    }

    public static boolean spreads(CompartmentNetwork network) {
        return network.infected.length > 0
                && network.dynamics.project().flows().stream().anyMatch(Flow::infection);
    }
}
