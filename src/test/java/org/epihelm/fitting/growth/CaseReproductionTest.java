package org.epihelm.fitting.growth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.epihelm.formula.Formula;
import org.epihelm.model.Observation;
import org.epihelm.model.TimeSeries;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CaseReproductionTest {
    private static final SerialInterval SERIAL = SerialInterval.parse("0, 0.2, 0.5, 0.3");

    @ParameterizedTest
    @CsvSource({"1, 0.1", "1, -0.05", "7, 0.1", "7, -0.05"})
    void steadyGrowthGivesTheEulerLotkaNumber(int period, double rate) {
        double[] cases = IntStream.rangeClosed(1, 56 / period)
                .mapToDouble(k -> 1e7 * Math.abs(Math.exp(rate * k * period) - Math.exp(rate * (k - 1) * period)))
                .toArray();
        List<CaseReproduction.Window> windows =
                CaseReproduction.of(series(period, cases), SERIAL, 7).windows();
        CaseReproduction.Window last = windows.get(windows.size() - 1);
        assertThat(last.day()).isEqualTo(56);
        assertThat(last.mean())
                .isCloseTo(
                        1 / (0.2 * Math.exp(-rate) + 0.5 * Math.exp(-2 * rate) + 0.3 * Math.exp(-3 * rate)),
                        within(1e-4));
        assertThat(SERIAL.growth(last.mean())).isCloseTo(rate, within(1e-4));
    }

    @Test
    void aWindowWithoutCasesHasAnExponentialPosterior() {
        CaseReproduction.Window window =
                CaseReproduction.of(series(1, 10, 0), SERIAL, 1).windows().get(0);
        assertThat(window.mean()).isCloseTo(1 / 2.2, within(1e-9));
        assertThat(window.high()).isCloseTo(-Math.log(0.025) / 2.2, within(1e-6));
        assertThat(window.sound()).isFalse();
    }

    @RepeatedTest(10)
    void aSerialIntervalKeepsItsMean(RepetitionInfo repetition) {
        SplittableRandom random = new SplittableRandom(repetition.getCurrentRepetition());
        double mean = random.nextDouble(2, 20);
        assertThat(SerialInterval.parse(mean + " ± " + random.nextDouble(mean / 2))
                        .mean())
                .isCloseTo(mean, within(0.02));
    }

    @Test
    void explainsBadInput() {
        assertThatThrownBy(() -> SerialInterval.parse("0, 0.5, 0.2")).hasMessageContaining("add up to 1");
        assertThatThrownBy(() -> SerialInterval.parse("0.2, 0.5, 0.3")).hasMessageContaining("0 days");
        assertThatThrownBy(() -> CaseReproduction.of(series(1, 0, 0, 0), SERIAL, 1))
                .hasMessageContaining("no cases");
        assertThatThrownBy(() -> CaseReproduction.of(series(1, 1, 2, 3), SERIAL, 7))
                .hasMessageContaining("shorter than the 3 days");
    }

    private static Observation series(int period, double... cases) {
        return new Observation(
                "Cases",
                "",
                Observation.Kind.NEW,
                new Observation.Amount(Formula.ZERO),
                Formula.ONE,
                new TimeSeries(
                        false,
                        IntStream.range(0, cases.length)
                                .mapToObj(k -> new TimeSeries.Point((k + 1.0) * period, cases[k]))
                                .toList()),
                null,
                null);
    }
}
