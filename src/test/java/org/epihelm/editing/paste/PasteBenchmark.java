package org.epihelm.editing.paste;

import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.epihelm.model.ProjectException;

/** Times the reading of a large model, and of many spoilt texts. */
public final class PasteBenchmark {
    private static final int SPOILT = 20_000;

    private PasteBenchmark() {}

    public static void main(String[] arguments) {
        String large = RoundTripTest.hundredEquations();
        double first = seconds(large);
        double[] later = IntStream.range(0, 9)
                .mapToDouble(run -> seconds(large))
                .sorted()
                .toArray();
        System.out.printf(
                Locale.ROOT, "100 equations: first %.2f s, then a median of %.2f s%n", first, later[later.length / 2]);
        Random random = new Random(11);
        double slowest = IntStream.range(0, SPOILT)
                .mapToDouble(trial -> seconds(RoundTripTest.spoilt(random, trial)))
                .max()
                .orElseThrow();
        System.out.printf(Locale.ROOT, "%d spoilt texts: the slowest %.2f s%n", SPOILT, slowest);
    }

    private static double seconds(String text) {
        long began = System.nanoTime();
        try {
            NotationsTest.read(text);
        } catch (ProjectException e) {
            // A refusal is an answer too.
        }
        return (System.nanoTime() - began) / 1e9;
    }
}
