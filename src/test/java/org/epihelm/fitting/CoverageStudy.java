package org.epihelm.fitting;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.StatUtils;
import org.epihelm.Fixtures;
import org.epihelm.analysis.Ensemble;
import org.epihelm.analysis.Meter;
import org.epihelm.model.Project;

/** Prints how well the chain's rates are recovered on the SEIHR sample, beside the formulas of Anggara and Aryani (2026). */
final class CoverageStudy {
    static final Project PROJECT = Fixtures.load("seihr-vaccination.json");
    static final List<String> RATES = List.of("beta", "alpha", "epsilon", "eta", "gamma_h1", "gamma_h2");

    private static final double POPULATION = 1_000;
    private static final double SCALE = POPULATION / 100;

    private CoverageStudy() {}

    public static void main(String[] arguments) {
        List<Map<String, ChainRate>> logs = runs(2_000, false);
        List<Map<String, ChainRate>> counts = runs(2_000, true);
        System.out.println(
                "| Rate | True | Median n/∫g dt | Coverage, event log | Coverage, daily counts | Median of the printed formula |");
        for (String id : RATES) {
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %.4f | %.4f | %.1f%% | %.1f%% | %.4f |%n",
                    id,
                    PROJECT.value(id),
                    median(logs, run -> run.get(id).value()),
                    100 * coverage(logs, id),
                    100 * coverage(counts, id),
                    median(logs, run -> printed(id, run)));
        }
    }

    static List<Map<String, ChainRate>> runs(int count, boolean binned) {
        return Meter.NONE.map(count, seed -> {
            Ensemble.Design design = new Ensemble.Design(1, seed, POPULATION, Ensemble.Method.EXACT);
            Transitions seen = binned
                    ? Transitions.simulateCounts(PROJECT, design, Meter.NONE)
                    : Transitions.simulate(PROJECT, design, Meter.NONE);
            return ChainRate.of(PROJECT, seen, POPULATION, Meter.NONE).stream()
                    .collect(Collectors.toMap(ChainRate::id, rate -> rate));
        });
    }

    static double coverage(List<Map<String, ChainRate>> runs, String id) {
        double truth = PROJECT.value(id);
        return runs.stream()
                        .filter(run -> run.get(id).low() <= truth
                                && truth <= run.get(id).high())
                        .count()
                / (double) runs.size();
    }

    /** Each is a multiple of T over an integral of the states, which is an exposure in the model's own units. */
    private static double printed(String id, Map<String, ChainRate> run) {
        double factor = switch (id) {
            case "beta" -> 1.0 / 21;
            case "alpha", "epsilon" -> 4.0 / 21;
            case "eta" -> 24.0 / 126;
            default -> 3.0 / 21;
        };
        return factor
                * PROJECT.time().end()
                / (run.get(id.equals("gamma_h2") ? "gamma_h1" : id).exposure() / SCALE);
    }

    private static double median(List<Map<String, ChainRate>> runs, ToDoubleFunction<Map<String, ChainRate>> value) {
        return StatUtils.percentile(runs.stream().mapToDouble(value).toArray(), 50);
    }
}
