package org.epihelm.analysis;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Flow;
import org.epihelm.model.Project;
import org.epihelm.simulation.Cancellation;
import org.epihelm.simulation.Curve;
import org.epihelm.simulation.Trajectory;

/** Reproduction numbers: the basic one, and the effective one along a run. */
public final class Reproduction {
    /** Each point costs the cube of the number of infected compartments, so a large model gets fewer points. */
    private static final int POINTS = 130;

    private static final int POINTS_WHEN_LARGE = 40;
    private static final int LARGE = 10;

    private Reproduction() {}

    /** Returns R₀ alone, without the search for endemic equilibria. */
    public static OptionalDouble basic(Project project, Cancellation cancellation) {
        Network network = new Network(Dynamics.of(project));
        return !spreads(network)
                ? OptionalDouble.empty()
                : at(network, DiseaseFree.of(network, cancellation).state()).stream()
                        .mapToDouble(NextGeneration::radius)
                        .findFirst();
    }

    /**
     * Returns the cases that one case would cause if the state and the controls stayed as they are at each moment.
     * Returns nothing if that has no finite value.
     */
    public static Optional<Curve> effective(Dynamics dynamics, Trajectory run) {
        Network network = new Network(dynamics);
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
                Optional<NextGeneration> generation = NextGeneration.of(
                        network, dynamics.ratesPerCase(run.sidedTime(i), point.state(), point.controls()));
                if (generation.isEmpty()) {
                    return Optional.empty();
                }
                times[kept] = all[i];
                values[kept++] = generation.get().radius();
            }
        }
        return Optional.of(new Curve(Arrays.copyOf(times, kept), Arrays.copyOf(values, kept)));
    }

    static Optional<NextGeneration> at(Network network, double[] state) {
        return NextGeneration.of(network, network.dynamics.rateJacobian(0, state, network.baseline))
                .filter(NextGeneration::countsCases);
    }

    static boolean spreads(Network network) {
        return network.infected.length > 0
                && network.dynamics.project().flows().stream().anyMatch(Flow::infection);
    }
}
