package org.epihelm.theory;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.epihelm.Fixtures;
import org.epihelm.model.Project;
import org.epihelm.simulation.Cancellation;

/** Derives and audits the theory of random models: {@code TheoryStudy COUNT [FIRST]}. {@code TheoryStudy write SEED FILE} saves one. */
public final class TheoryStudy {
    private TheoryStudy() {}

    public static void main(String[] args) throws IOException {
        if (args[0].equals("write")) {
            Files.writeString(Path.of(args[2]), RandomModel.json(Integer.parseInt(args[1])));
            return;
        }
        int count = Integer.parseInt(args[0]);
        int first = args.length > 1 ? Integer.parseInt(args[1]) : 0;
        Map<String, Integer> reached = new LinkedHashMap<>();
        double[] seconds = new double[count];
        int failed = 0;
        for (int seed = first; seed < first + count; seed++) {
            Project project = Fixtures.parse(RandomModel.json(seed));
            long began = System.nanoTime();
            Theory theory = Theory.of(project, Cancellation.NEVER);
            seconds[seed - first] = (System.nanoTime() - began) / 1e9;
            Audit.claims(theory)
                    .forEach((name, claim) -> reached.merge(name, claim.result().isPresent() ? 1 : 0, Integer::sum));
            reached.merge(
                    "endemic, counted",
                    theory.endemic()
                                    .result()
                                    .filter(found -> found.count() != Endemic.Count.UNKNOWN)
                                    .isPresent()
                            ? 1
                            : 0,
                    Integer::sum);
            reached.merge(
                    "local, endemic",
                    theory.localEndemic()
                                    .result()
                                    .filter(found -> found.stable() == LocalStability.Holds.ALWAYS)
                                    .isPresent()
                            ? 1
                            : 0,
                    Integer::sum);
            List<String> faults = new Audit(project, theory).faults;
            failed += faults.isEmpty() ? 0 : 1;
            if (!faults.isEmpty() || seconds[seed - first] > 5) {
                System.out.printf(Locale.ROOT, "Seed %d, %.1f s: %s%n", seed, seconds[seed - first], faults);
            }
        }
        reached.forEach(
                (name, times) -> System.out.printf(Locale.ROOT, "%-22s %3.0f%%%n", name, 100.0 * times / count));
        Arrays.sort(seconds);
        System.out.printf(
                Locale.ROOT,
                "%d models, %d with a fault. Median %.2f s, longest %.1f s%n",
                count,
                failed,
                seconds[count / 2],
                seconds[count - 1]);
        System.exit(failed == 0 ? 0 : 1);
    }
}
