package org.epihelm.combinations;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The quick part of {@link CombinationStudy}: every feature, front end and twin at least once. */
class CombinationsTest {
    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "TODAY RANGES PEAK_LIMIT,        WINDOW,  BASELINE",
        "TODAY DRIFT WEEKS,              PAGE,    BOUND",
        "TODAY GROUPS DISCOUNT,          REPORT,  DEFINITION",
        "POSTERIOR DAILY_CAP STAGES,     LIBRARY, DEFINITION",
        "LEVELS RAMP FINAL_LIMIT,        LIBRARY, BASELINE",
        "KINKED_COST FLOOR CURVE,        WINDOW,  DEFINITION",
        "TIMED_EVENT TOTAL_LIMIT GROUPS, LIBRARY, BOUND",
        "TRIGGER STAGES TODAY,           WINDOW,  BASELINE"
    })
    void isAnsweredRightlyOrRefusedByName(String names, FrontEnd frontEnd, Spelling twin, @TempDir Path folder) {
        Combination model = new Combination(
                1, Stream.of(names.split(" ")).map(Feature::valueOf).toList());
        Examination examination = Examination.of(model, frontEnd, twin, folder);

        assertThat(examination.faults).isEmpty();
        assertThat(examination.refusals.isEmpty()).isEqualTo(!model.has(Feature.TRIGGER));
    }

    @Test
    void fiveHundredSeedsMeetEveryPairOfFeatures() {
        List<List<Feature>> sets =
                IntStream.range(0, 500).mapToObj(Combination::featuresOf).toList();
        for (Feature one : Feature.values()) {
            for (Feature other : Feature.values()) {
                assertThat(sets).anyMatch(set -> set.contains(one) && set.contains(other));
            }
        }
    }
}
