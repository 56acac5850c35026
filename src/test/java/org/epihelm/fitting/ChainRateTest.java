package org.epihelm.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.epihelm.Fixtures;
import org.epihelm.analysis.Ensemble;
import org.epihelm.analysis.Meter;
import org.epihelm.files.data.TransitionFile;
import org.epihelm.formula.Formula;
import org.epihelm.model.Flow;
import org.epihelm.model.Project;
import org.epihelm.report.ChancePage;
import org.epihelm.report.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChainRateTest {
    private static final Project DECAY = Fixtures.scalar(30, "0", 4, "'parameters': [{'id': 'k', 'value': 1}]")
            .with(draft -> draft.flows.set(0, new Flow("x", null, Formula.parse("k*x"), false)));

    @TempDir
    Path folder;

    @Test
    void anEventLogGivesEventsOverExposure() throws IOException {
        Path log = Files.writeString(folder.resolve("log.csv"), "time,flow\n1,x -> outside\n3,x -> outside\n");

        ChainRate rate = ChainRate.of(DECAY, TransitionFile.read(log, DECAY, Meter.NONE), 0, Meter.NONE)
                .get(0);

        assertThat(rate.value()).isCloseTo(2.0 / (30 + 2 * 29 + 28), within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void whatTheSimulatorWritesIsReadBack(boolean binned) throws IOException {
        Ensemble.Design design = new Ensemble.Design(1, 3, 0, Ensemble.Method.EXACT);
        Transitions made = binned
                ? Transitions.simulateCounts(DECAY, design, Meter.NONE)
                : Transitions.simulate(DECAY, design, Meter.NONE);

        Path file = Files.write(
                folder.resolve("events.csv"), ChancePage.table(DECAY, made).csv(Table.Dialect.COMMA));

        assertThat(TransitionFile.read(file, DECAY, Meter.NONE)).isEqualTo(made);
    }

    @Test
    void theIntervalsCoverTheTrueRates() {
        List<Map<String, ChainRate>> runs = CoverageStudy.runs(150, false);

        assertThat(CoverageStudy.RATES)
                .allSatisfy(id -> assertThat(CoverageStudy.coverage(runs, id)).isBetween(0.89, 0.995));
    }
}
