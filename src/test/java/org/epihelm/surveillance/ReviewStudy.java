package org.epihelm.surveillance;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.Well19937c;
import org.epihelm.model.Observation;

/** Counts the false alarms in sound waves, and the faults that are found once they are put in. The argument is the number of waves. */
public final class ReviewStudy {
    record Rates(double backlogAlarms, double endAlarms, double backlogsFound, double endsFound) {}

    private ReviewStudy() {}

    public static void main(String[] arguments) {
        for (int period : new int[] {1, 7}) {
            System.out.println("Every " + period + " days: " + run(period, Integer.parseInt(arguments[0])));
        }
    }

    /** A backlog is five times its value, at the highest count. An unfinished end has 60% and 25% of its last values. */
    static Rates run(int period, int waves) {
        double[] sums = new double[4];
        for (int seed = 0; seed < waves; seed++) {
            double[] sound = SimulatedCounts.wave(new Well19937c(seed), period);
            double[] backlog = sound.clone();
            backlog[
                    IntStream.range(3, sound.length - 2)
                            .boxed()
                            .max(Comparator.comparingDouble(i -> sound[i]))
                            .orElseThrow()] *= 5;
            double[] cut = sound.clone();
            cut[cut.length - 2] = Math.rint(0.6 * cut[cut.length - 2]);
            cut[cut.length - 1] = Math.rint(0.25 * cut[cut.length - 1]);
            sums[0] += raises(Doubt.Kind.BACKLOG, period, sound);
            sums[1] += raises(Doubt.Kind.UNFINISHED, period, sound);
            sums[2] += raises(Doubt.Kind.BACKLOG, period, backlog);
            sums[3] += raises(Doubt.Kind.UNFINISHED, period, cut);
        }
        return new Rates(sums[0] / waves, sums[1] / waves, sums[2] / waves, sums[3] / waves);
    }

    private static int raises(Doubt.Kind kind, int period, double[] values) {
        return SeriesReview.of(SimulatedCounts.series(Observation.Kind.NEW, period, values)).doubts().stream()
                        .anyMatch(doubt -> doubt.kind() == kind)
                ? 1
                : 0;
    }
}
