package org.epihelm.control.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.control.problem.InitialGuess;
import org.epihelm.model.Compartment;
import org.epihelm.model.Dynamics;
import org.epihelm.simulation.Trajectory;

/** Plans that lie in different valleys of the cost, if it has several. Those that most often pay come first. */
final class StructuredStarts {
    /** The random starts are the same every time, so that a search can be repeated. */
    private static final long SEED = 1927;

    /** A random start wanders through this many levels. */
    private static final int RANDOM_LEVELS = 6;

    private static final int USUAL_RANDOM = 4;
    private static final int MOST_ALONE = 6;
    private static final int MOST_SEASONS = 5;

    /** A wave ends in a trough that is below this share of the peaks on both its sides. */
    private static final double TROUGH = 0.8;

    private StructuredStarts() {}

    /** Returns the structured starts, with a few random ones. */
    static List<InitialGuess> usual(Dynamics dynamics, Trajectory uncontrolled) {
        List<InitialGuess> starts = structured(dynamics, uncontrolled);
        starts.addAll(random(dynamics, USUAL_RANDOM));
        return starts;
    }

    /** Returns just so many: the structured starts as far as they go, and then random ones. */
    static List<InitialGuess> exactly(int count, Dynamics dynamics, Trajectory uncontrolled) {
        List<InitialGuess> starts = structured(dynamics, uncontrolled);
        starts.addAll(random(dynamics, Math.max(0, count - starts.size())));
        return starts.subList(0, count);
    }

    private static List<InitialGuess> structured(Dynamics dynamics, Trajectory uncontrolled) {
        List<InitialGuess> starts = new ArrayList<>(
                List.of(InitialGuess.steady(0), InitialGuess.steady(1), during(0, 0.5, 0.7), during(0.5, 1, 0.7)));
        List<InitialGuess> alone = eachAlone(dynamics);
        List<InitialGuess> seasons = bySeason(troughs(dynamics, uncontrolled));
        for (int i = 0; i < Math.max(alone.size(), seasons.size()); i++) {
            starts.addAll(alone.subList(Math.min(i, alone.size()), Math.min(i + 1, alone.size())));
            starts.addAll(seasons.subList(Math.min(i, seasons.size()), Math.min(i + 1, seasons.size())));
        }
        starts.addAll(
                List.of(InitialGuess.steady(0.25), InitialGuess.steady(0.6), during(0, 0.25, 1), during(0.15, 1, 0.7)));
        return starts;
    }

    /** Acts between two shares of the horizon. */
    private static InitialGuess during(double from, double to, double effort) {
        return InitialGuess.shaped((control, lateness) -> lateness >= from && lateness <= to ? effort : 0);
    }

    /** Of many controls, some are picked evenly, since neighbours are often neighbouring groups. */
    private static List<InitialGuess> eachAlone(Dynamics dynamics) {
        int[] on = IntStream.range(0, dynamics.controls())
                .filter(j -> dynamics.project().controls().get(j).enabled())
                .toArray();
        int count = on.length > 1 ? Math.min(MOST_ALONE, on.length) : 0;
        return IntStream.range(0, count)
                .map(i -> on[i * (on.length - 1) / (count - 1)])
                .mapToObj(alone -> InitialGuess.shaped((control, lateness) -> control == alone ? 1 : 0))
                .toList();
    }

    /** Acts in every other season, then in each one alone, and in all but each. */
    private static List<InitialGuess> bySeason(double[] troughs) {
        List<IntPredicate> choices = new ArrayList<>();
        if (troughs.length > 1) {
            choices.addAll(List.of(season -> season % 2 == 0, season -> season % 2 == 1));
        }
        for (int s = 0; troughs.length > 0 && s <= Math.min(troughs.length, MOST_SEASONS - 1); s++) {
            int own = s;
            choices.add(season -> season == own);
            if (troughs.length > 2) {
                choices.add(season -> season != own);
            }
        }
        return choices.stream()
                .map(acts -> InitialGuess.shaped((control, lateness) ->
                        acts.test(Math.abs(Arrays.binarySearch(troughs, lateness) + 1)) ? 0.7 : 0))
                .toList();
    }

    /** Returns the shares of the time ahead at which one wave of the infected ends and the next begins. */
    private static double[] troughs(Dynamics dynamics, Trajectory run) {
        List<Compartment> compartments = dynamics.project().compartments();
        int[] infected = IntStream.range(0, compartments.size())
                .filter(i -> compartments.get(i).infected())
                .toArray();
        double[] cases = run.values(point ->
                Arrays.stream(infected).mapToDouble(i -> point.state()[i]).sum());
        DoubleStream.Builder troughs = DoubleStream.builder();
        int peak = run.firstFrom(dynamics.now());
        int lowest = peak;
        for (int i = peak + 1; i < cases.length; i++) {
            if (cases[lowest] < TROUGH * Math.min(cases[peak], cases[i])) {
                troughs.add((run.points().get(lowest).time() - dynamics.now())
                        / dynamics.project().time().ahead());
                peak = i;
                lowest = i;
            }
            peak = cases[i] > cases[peak] ? i : peak;
            lowest = peak == i || cases[i] < cases[lowest] ? i : lowest;
        }
        return troughs.build().toArray();
    }

    private static List<InitialGuess> random(Dynamics dynamics, int count) {
        SplittableRandom random = new SplittableRandom(SEED);
        return Stream.generate(() -> random.doubles((RANDOM_LEVELS + 1L) * dynamics.controls())
                        .toArray())
                .limit(count)
                .map(levels -> InitialGuess.shaped((control, lateness) ->
                        levels[control * (RANDOM_LEVELS + 1) + (int) (RANDOM_LEVELS * lateness)]))
                .toList();
    }
}
