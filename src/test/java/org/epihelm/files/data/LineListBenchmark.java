package org.epihelm.files.data;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Locale;
import java.util.Random;

/** Times the counting of made-up line lists by day, from opening the file to the series. The first runs in a cold JVM. */
final class LineListBenchmark {
    private LineListBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        Path file = Files.createTempFile("line-list", ".csv");
        for (int rows : new int[] {100_000, 1_000_000}) {
            Random random = new Random(1);
            try (Writer out = Files.newBufferedWriter(file)) {
                out.write("id,onset,reported,age,sex,district,outcome\n");
                for (int row = 1; row <= rows; row++) {
                    LocalDateTime onset = LocalDateTime.of(2020, 3, 1, 0, 0).plusSeconds(random.nextInt(700 * 86_400));
                    out.write(row + "," + onset + "," + onset.toLocalDate().plusDays(3) + "," + random.nextInt(95)
                            + ",F,District " + random.nextInt(40) + ",Recovered\n");
                }
            }
            long began = System.nanoTime();
            Extract extract = Reading.read(DataTable.open(file, DataTable.Options.FOUND), "time:onset by:DAY");
            System.out.printf(
                    Locale.ROOT,
                    "%,d rows, %d MB, %d days: %.2f s%n",
                    rows,
                    Files.size(file) >> 20,
                    extract.series().points().size(),
                    (System.nanoTime() - began) / 1e9);
        }
        Files.delete(file);
    }
}
