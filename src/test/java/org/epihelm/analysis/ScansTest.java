package org.epihelm.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.Fixtures;
import org.epihelm.analysis.draws.Draws;
import org.epihelm.analysis.stability.Controllability;
import org.epihelm.files.Samples;
import org.epihelm.model.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScansTest {
    private final Project sir = Fixtures.parse(Fixtures.SIR);

    @ParameterizedTest
    @CsvSource({"seir-indonesia.json, 4", "lockdown-budget.json, 2", "hager.json, 1"})
    void findsTheControllabilityRank(String file, int rank) {
        assertThat(Controllability.rank(Fixtures.load(file), Meter.NONE)).hasValue(rank);
    }

    @ParameterizedTest
    @CsvSource({"2*y, 2", "2.000000001*y, 3", "exp(y) - 1 + sin(y), 2", "y^2 + 3*y, 3"})
    void twinsThatAControlMovesAlikeAreOneDirection(String decay, int rank) {
        String twin = decay.contains("exp") ? decay.replace('y', 'x') : "2*x";
        Project project = Fixtures.parse("""
                {'format': 1, 'time': {'end': 1}, 'controls': [{'id': 'u'}],
                 'compartments': [{'id': 'x', 'initial': 1}, {'id': 'y', 'initial': 1}, {'id': 'z', 'initial': 1e9}],
                 'flows': [{'to': 'x', 'rate': 'u'}, {'to': 'y', 'rate': 'u'}, {'to': 'z', 'rate': '1e-7*x'},
                   {'from': 'x', 'rate': 'TWIN'}, {'from': 'y', 'rate': 'DECAY'}]}""".replace("TWIN", twin).replace("DECAY", decay));
        assertThat(Controllability.rank(project, Meter.NONE)).hasValue(rank);
    }

    @Test
    void findsTheConstantControlThatBringsR0ToOne() {
        List<CriticalLevel> levels = CriticalLevel.of(Samples.load("seiqrs-endemic.json"), Meter.NONE);
        assertThat(levels.get(0).level().orElseThrow()).isCloseTo(1 - 1 / 2.70756168, within(1e-6));
        assertThat(CriticalLevel.of(Samples.load("lockdown-budget.json").withValue("beta", 0.6), Meter.NONE)
                        .get(0)
                        .level())
                .isEmpty();
    }

    @Test
    void aNegativeRateHasNoR0() {
        Stability stability = Stability.of(sir.withValue("beta", -1), Meter.NONE);
        assertThat(stability.r0()).isEmpty();
        assertThat(stability.notes()).anyMatch(note -> note.contains("negative"));
    }

    @Test
    void aBackwardBifurcationHasAnUnstableBranchFromTheFoldToR0OfOne() {
        Project project = Fixtures.load("backward-bifurcation.json");
        double critical = project.parameter("beta").orElseThrow().value() / 0.665335995;
        List<Bifurcation.Branch> endemic =
                Bifurcation.of(project, new Scan("beta", new Span(0.1, 1.3 * critical)), Meter.NONE).branches().stream()
                        .filter(branch -> branch.points().get(0).endemic())
                        .toList();
        assertThat(endemic)
                .extracting(branch -> branch.points().get(0).verdict())
                .containsExactly(Equilibrium.Verdict.UNSTABLE, Equilibrium.Verdict.STABLE);
        List<Double> unstable = endemic.get(0).values();
        assertThat(unstable.get(0)).isEqualTo(endemic.get(1).values().get(0));
        assertThat(unstable.get(unstable.size() - 1)).isCloseTo(critical, withinPercentage(0.01));
    }

    @Test
    void theThresholdOfSirIsWhereTheTwoRatesAreEqual() {
        Surface surface = Surface.of(
                sir,
                new Scan("beta", new Span(0.03, 1)),
                new Scan("gamma", new Span(0.2, 0.8)),
                Measure.R0,
                Meter.NONE);
        assertThat(surface.threshold())
                .isNotEmpty()
                .allSatisfy(ends -> assertThat(ends[0]).isCloseTo(ends[1], within(1e-3)));
    }

    @Test
    void aLatinHypercubeDrawsOnceFromEachSlice() {
        Uncertainty.Design design =
                design(List.of(new Scan("beta", new Span(0, 50)), new Scan("gamma", new Span(50, 100))), 50);
        double[][] points = Draws.latinHypercube(design.ranges(), design.runs(), design.seed())
                .values();
        assertThat(Arrays.stream(points)
                        .flatMapToDouble(Arrays::stream)
                        .mapToInt(value -> (int) value)
                        .sorted())
                .isEqualTo(IntStream.range(0, 100).boxed().toList());
        assertThat(Draws.latinHypercube(design.ranges(), design.runs(), design.seed())
                        .values())
                .isDeepEqualTo(points);
    }

    @Test
    void bandsFollowThePercentilesOfTheRange() {
        // Without transmission, I = 0.01 exp(−γt) falls steadily with γ.
        Uncertainty runs = Uncertainty.of(
                sir.withValue("beta", 0).withEnd(1),
                design(List.of(new Scan("gamma", new Span(0, 1))), 400),
                List.of(state -> state[1]),
                Meter.NONE);
        assertThat(runs.percentile(0, false, 5).at(1)).isCloseTo(0.01 * Math.exp(-0.95), withinPercentage(0.5));
    }

    @Test
    void partialCorrelationSeesPastTheOtherInputs() {
        SplittableRandom random = new SplittableRandom(14);
        double[][] inputs =
                Stream.generate(() -> random.doubles(3).toArray()).limit(2_000).toArray(double[][]::new);
        double[] correlations = RankCorrelation.partial(
                3,
                inputs,
                Arrays.stream(inputs)
                        .mapToDouble(x -> Math.exp(4 * x[0] - x[1]))
                        .toArray());
        assertThat(correlations[0]).isGreaterThan(0.99);
        assertThat(correlations[1]).isLessThan(-0.9);
        assertThat(correlations[2]).isCloseTo(0, within(0.07));
    }

    @Test
    void aScanStopsWhenAsked() {
        assertThatThrownBy(() -> Family.of(sir, "beta", new double[] {0.3, 0.4}, () -> true))
                .isInstanceOf(CancellationException.class);
    }

    private static Uncertainty.Design design(List<Scan> ranges, int runs) {
        return new Uncertainty.Design(ranges, runs, 1, Measure.R0, false);
    }
}
