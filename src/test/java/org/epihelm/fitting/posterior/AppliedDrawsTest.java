package org.epihelm.fitting.posterior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.epihelm.analysis.Meter;
import org.epihelm.analysis.Scan;
import org.epihelm.analysis.Span;
import org.epihelm.analysis.draws.Draws;
import org.epihelm.analysis.draws.Futures;
import org.epihelm.editing.Renaming;
import org.epihelm.files.ProjectFile;
import org.epihelm.fitting.Fitter;
import org.epihelm.fitting.Forecast;
import org.epihelm.fitting.forecast.Forecasting;
import org.epihelm.formula.Formula;
import org.epihelm.model.Limit;
import org.epihelm.model.Noise;
import org.epihelm.model.Objective;
import org.epihelm.model.Observation;
import org.epihelm.model.Project;
import org.epihelm.model.Range;
import org.epihelm.model.StatedOutcome;
import org.epihelm.simulation.Cancellation;
import org.junit.jupiter.api.Test;

class AppliedDrawsTest {
    private static final double[] CASES = {150, 210, 340, 520, 560, 430};
    private static final Posterior POSTERIOR = Outbreaks.posterior(Outbreaks.drifting(7, CASES));
    private static final Project APPLIED = AppliedDraws.apply(POSTERIOR, Outbreaks.drifting(7, CASES));

    @Test
    void theDrawsAndTheDriftSurviveSaving() {
        Project read = ProjectFile.parse("saved", new String(ProjectFile.bytes(APPLIED), StandardCharsets.UTF_8))
                .project();
        assertThat(read).isEqualTo(APPLIED);
        assertThat(Forecasting.of(read, 1, Meter.NONE).found()).isEmpty();
        assertThat(AppliedDraws.apply(POSTERIOR, APPLIED)).isEqualTo(APPLIED);
    }

    @Test
    void everyDrawnRunPassesNearTheData() {
        List<Double> lastWeek = new Futures(APPLIED, Draws.of(APPLIED, ranges(APPLIED), 60, 1))
                .run(
                        (drawn, values) -> {
                            Forecast forecast = new Forecast(drawn, Fitter.data(drawn, Noise.NEGBIN));
                            return Optional.of(
                                    forecast.means(forecast.probe(), Cancellation.NEVER)[0][CASES.length - 1]);
                        },
                        Meter.NONE);
        assertThat(lastWeek).hasSize(60).allMatch(cases -> cases > 430 / 2.5 && cases < 430 * 2.5);
    }

    /** The logarithm of a random walk has the variance k·step² after k steps. */
    @Test
    void withFurtherDriftEachModelWalksOnFromItsLastPeriod() {
        Futures held = new Futures(APPLIED, Draws.of(APPLIED, ranges(APPLIED), 500, 1));
        int known = held.drift("beta")[0].length;
        Futures futures = held.withFurtherDrift(List.of(new Range("beta", 0, 100, null, 7)), 7 * (known + 4), 1);
        int step = futures.draws().ids().indexOf("step of beta");
        double[][] drift = futures.drift("beta");
        assertThat(drift[9]).hasSize(known + 4).startsWith(held.drift("beta")[9]);
        assertThat(IntStream.range(0, 500)
                        .mapToDouble(i -> Math.log(drift[i][known + 3] / drift[i][known - 1])
                                / futures.draws().values()[i][step])
                        .map(z -> z * z)
                        .average()
                        .orElseThrow())
                .isCloseTo(4, within(0.75));
        Project model = futures.model(9);
        for (int k = 0; k < known + 4; k++) {
            double time = 7 * k + 3;
            assertThat(model.definition("beta_drift")
                            .orElseThrow()
                            .formula()
                            .evaluate(name -> name.id().equals("t") ? time : model.value(name.id())))
                    .isEqualTo(drift[9][k]);
        }
    }

    @Test
    void aMovedValueScalesItsDrawsAndAnEditedRangeLeavesThem() {
        Project moved = APPLIED.withValue("beta", 2 * APPLIED.value("beta"));
        assertThat(AppliedDraws.moved(moved)).containsExactly("beta");
        assertThat(AppliedDraws.staleness(moved, Cancellation.NEVER)).isEmpty();
        assertThat(Draws.of(moved, ranges(moved), 10, 1).values()[3][0])
                .isCloseTo(2 * Draws.of(APPLIED, ranges(APPLIED), 10, 1).values()[3][0], within(1e-12));
        assertThat(Draws.joint(
                        APPLIED,
                        List.of(
                                new Scan("beta", new Span(0.1, 0.9)),
                                ranges(APPLIED).get(1))))
                .containsExactly("seed");
    }

    @Test
    void onlyAnEditThatMovesTheFitMakesThemStale() {
        assertThat(AppliedDraws.staleness(
                        APPLIED.withEnd(300)
                                .with(draft -> draft.objective = new Objective(Formula.parse("I"), Formula.ZERO)),
                        Cancellation.NEVER))
                .isEmpty();
        assertThat(AppliedDraws.staleness(
                                APPLIED.with(draft ->
                                        draft.flows.set(2, draft.flows.get(2).withRate(Formula.parse("I/5")))),
                                Cancellation.NEVER)
                        .orElseThrow())
                .contains("model has changed");
        assertThat(AppliedDraws.staleness(
                                APPLIED.with(draft -> draft.observations.replaceAll(data -> data.until(35))),
                                Cancellation.NEVER)
                        .orElseThrow())
                .contains("the data");
    }

    @Test
    void theyFollowARenamedParameter() {
        assertThat(Forecasting.of(Renaming.rename(APPLIED, "beta", "b"), 1, Meter.NONE)
                        .found())
                .isEmpty();
    }

    @Test
    void anOutcomeThatNamesTheParameterDriftsWithIt() {
        Project project = Outbreaks.drifting(7, CASES)
                .with(draft -> draft.outcomes.add(new StatedOutcome(
                        "all", "All", "", Limit.Kind.TOTAL, draft.flows.get(0).rate())));
        Project applied = AppliedDraws.apply(POSTERIOR, project);
        assertThat(applied.outcomes().get(0).formula())
                .isEqualTo(applied.flows().get(0).rate());
    }

    @Test
    void aChangeThatMovesOnlyASmallSeriesMakesThemStale() {
        Project project = Outbreaks.steady("")
                .with(draft -> draft.observations.add(draft.observations
                        .get(0)
                        .withMatch(new Observation.Amount(Formula.parse("price/10000")), Formula.ONE)));
        Project applied = AppliedDraws.apply(Outbreaks.posterior(project), project);
        assertThat(AppliedDraws.staleness(applied, Cancellation.NEVER)).isEmpty();
        assertThat(AppliedDraws.staleness(applied.withValue("price", 1.4), Cancellation.NEVER))
                .isPresent();
    }

    private static List<Scan> ranges(Project project) {
        return project.evidence().ranges().stream().map(Scan::of).toList();
    }
}
