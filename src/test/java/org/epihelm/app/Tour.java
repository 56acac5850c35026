package org.epihelm.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.epihelm.files.Samples;
import org.epihelm.report.export.PageFiles;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Visits every view with every sample, at two sizes and in both themes, and leaves pictures in {@code target/tour}. It
 * takes too long for every build: run it with {@code mvn test -Dtest=Tour}.
 */
class Tour extends WindowFixture {
    static {
        System.setProperty("headless.geometry", "1920x1080-32");
    }

    static Stream<String> samples() {
        return Samples.names().stream().filter(name -> name.matches(System.getProperty("samples", ".*")));
    }

    @ParameterizedTest
    @MethodSource("samples")
    void nothingIsClippedRawOrUnnamed(String sample) {
        openSample(sample);
        Set<String> faults = new TreeSet<>();
        visitEveryView(view -> {
            for (int height : new int[] {720, 1080}) {
                resize(height * 16 / 9, height);
                for (boolean dark : new boolean[] {false, true}) {
                    onUi(() -> workbench.viewing().dark().set(dark));
                    idle();
                    read(() -> Inspection.faults(stage.getScene()))
                            .forEach(fault -> faults.add(view + ", " + height + ": " + fault));
                    photograph(Path.of(
                            "target",
                            "tour",
                            sample.replace(".json", ""),
                            PageFiles.stem(view) + "-" + height + (dark ? "-dark" : "") + ".png"));
                }
            }
        });
        assertThat(faults).isEmpty();
    }
}
