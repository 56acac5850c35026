package org.epihelm.surveillance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.epihelm.fitting.growth.CaseReproduction;
import org.epihelm.fitting.growth.SerialInterval;
import org.epihelm.model.Horizon;
import org.epihelm.model.Observation;
import org.epihelm.model.doubt.Reporting;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SeriesReviewTest {
    private static final double GROWTH = 0.04;
    private static final SerialInterval SERIAL = SerialInterval.of(0, 0.25, 0.5, 0.25);
    /** By the Euler–Lotka equation. */
    private static final double RT =
            1 / (0.25 * Math.exp(-GROWTH) + 0.5 * Math.exp(-2 * GROWTH) + 0.25 * Math.exp(-3 * GROWTH));

    private final double[] cases = IntStream.range(0, 56)
            .mapToDouble(day -> Math.rint(200 * Math.exp(GROWTH * day)))
            .toArray();

    @Test
    void aBacklogIsLeftOutUnlessItIsOverruled() {
        cases[51] += 9_000;
        Observation data = daily(cases);
        assertMended(data, Doubt.Kind.BACKLOG);
        Observation kept = data.withReporting(Reporting.PLAIN.overruling(
                List.of(SeriesReview.of(data).doubts().get(0).key())));
        assertThat(SeriesReview.of(kept).counts())
                .extracting(PeriodCount::value)
                .contains(cases[51]);
        assertThat(SeriesReview.of(kept).doubts()).first().matches(Doubt::overruled);
    }

    @ParameterizedTest
    @CsvSource({"0.8, 0.5, 0.2", "1, 0, 0"})
    void anUnfinishedEndIsLeftOut(double third, double second, double last) {
        cases[53] = Math.rint(third * cases[53]);
        cases[54] = Math.rint(second * cases[54]);
        cases[55] = Math.rint(last * cases[55]);
        assertMended(daily(cases), Doubt.Kind.UNFINISHED);
    }

    @Test
    void reportsThatBecomeWeeklyCoverTheirWeeks() {
        for (int day = 35; day < 56; day++) {
            if (day % 7 < 6) {
                cases[day + 1] += cases[day];
                cases[day] = Double.NaN;
            }
        }
        assertMended(daily(cases), Doubt.Kind.SCHEDULE);
    }

    @Test
    void aTotalThatStartsAgainGivesItsIncreases() {
        double[] totals = IntStream.range(0, 56)
                .mapToDouble(
                        day -> Arrays.stream(cases, day < 50 ? 0 : 50, day + 1).sum())
                .toArray();
        assertMended(SimulatedCounts.series(Observation.Kind.TOTAL, 1, totals), Doubt.Kind.RESTART);
    }

    @Test
    void aSurgeThatLastsIsNoBacklog() {
        IntStream.range(48, 56).forEach(day -> cases[day] *= 4);
        assertThat(SeriesReview.of(daily(cases)).doubts()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7})
    void soundWavesSeldomRaiseADoubt(int period) {
        ReviewStudy.Rates rates = ReviewStudy.run(period, 200);
        assertThat(rates.backlogAlarms()).isLessThan(0.02);
        assertThat(rates.endAlarms()).isLessThan(0.03);
    }

    /** With half of the cases imported, the same infectors cause half as many. */
    @Test
    void importedCasesInfectButAreNotCaused() {
        Observation imported =
                daily(Arrays.stream(cases).map(count -> Math.rint(count / 2)).toArray());
        List<CaseReproduction.Window> windows = CaseReproduction.of(
                        daily(cases),
                        Optional.of(imported),
                        new Horizon(56, "day", LocalDate.of(2021, 1, 4)),
                        SERIAL,
                        7)
                .windows();
        assertThat(windows.get(windows.size() - 1).mean()).isCloseTo(RT / 2, withinPercentage(1));
    }

    private static Observation daily(double[] values) {
        return SimulatedCounts.series(Observation.Kind.NEW, 1, values);
    }

    private static void assertMended(Observation data, Doubt.Kind kind) {
        assertThat(SeriesReview.of(data).doubts()).extracting(Doubt::kind).containsExactly(kind);
        List<CaseReproduction.Window> windows =
                CaseReproduction.of(data, SERIAL, 7).windows();
        assertThat(windows.get(windows.size() - 1).mean()).isCloseTo(RT, withinPercentage(2));
    }
}
