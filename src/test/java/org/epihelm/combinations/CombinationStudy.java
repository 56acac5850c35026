package org.epihelm.combinations;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Examines many combinations: {@code CombinationStudy COUNT [FIRST]}. To look into one,
 * {@code CombinationStudy write SEED FILE [SPELLING]} saves its project.
 */
public final class CombinationStudy {
    private static final List<FrontEnd> FRONT_ENDS = List.of(FrontEnd.values());
    private static final List<Spelling> TWINS = List.of(Spelling.DEFINITION, Spelling.BASELINE, Spelling.BOUND);

    private CombinationStudy() {}

    public static void main(String[] args) throws IOException {
        if (args[0].equals("write")) {
            Spelling spelling =
                    args.length > 3 ? Spelling.valueOf(args[3].toUpperCase(Locale.ROOT)) : Spelling.IN_PLACE;
            Files.writeString(Path.of(args[2]), spelling.write(Combination.of(Integer.parseInt(args[1]))));
            return;
        }
        int count = Integer.parseInt(args[0]);
        int first = args.length > 1 ? Integer.parseInt(args[1]) : 0;
        long began = System.nanoTime();
        Map<String, Integer> refusals = new TreeMap<>();
        int failed = 0;
        int refused = 0;
        for (int seed = first; seed < first + count; seed++) {
            Combination model = Combination.of(seed);
            Path folder = Files.createTempDirectory("combination");
            Examination examination = Examination.of(
                    model, FRONT_ENDS.get(seed / 2 % FRONT_ENDS.size()), TWINS.get(seed % TWINS.size()), folder);
            examination.faults.forEach(fault -> System.out.println(model + ": " + fault));
            examination.refusals.forEach(refusal -> refusals.merge(refusal, 1, Integer::sum));
            failed += examination.faults.isEmpty() ? 0 : 1;
            refused += examination.faults.isEmpty() && !examination.refusals.isEmpty() ? 1 : 0;
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
        refusals.forEach((refusal, times) -> System.out.println("Refused " + times + " times, " + refusal));
        System.out.printf(
                Locale.ROOT,
                "%d projects in %.0f s: %d confirmed, %d refused by name, %d failed%n",
                count,
                (System.nanoTime() - began) / 1e9,
                count - failed - refused,
                refused,
                failed);
        System.exit(failed == 0 ? 0 : 1);
    }
}
