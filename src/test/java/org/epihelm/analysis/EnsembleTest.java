package org.epihelm.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.epihelm.Fixtures;
import org.epihelm.control.Monitor;
import org.epihelm.control.search.Solver;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.simulation.Chain;
import org.epihelm.simulation.Simulation;
import org.epihelm.simulation.Trajectory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EnsembleTest {
    private static final int RUNS = 2_000;
    private static final Project SCHOOL =
            Fixtures.load("boarding-school.json").withValue("beta", 1.669226).withValue("gamma", 0.44345);

    @Test
    void fadeOutIsThatOfTheBranchingProcess() {
        assertThat(ensemble(SCHOOL, Ensemble.Method.EXACT).fadeOut(70)).isCloseTo(0.44345 / 1.669226, within(0.035));
    }

    /** Each person leaves by time 2 with the chance 1 − exp(−∫hazard), so those left are binomial. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            EXACT | 200    | -0.5*x   | 1 |
            EXACT | 200    | -t*x     | 2 |
            EXACT | 200    | -k*x     | 2 | 'parameters': [{'id': 'k', 'value': 0}], 'events': [{'at': 1, 'set': {'k': 2}}]
            LEAP  | 100000 | -0.5*x   | 1 |
            LEAP  | 100000 | -t*x     | 2 |
            """)
    void survivorsAreBinomial(Ensemble.Method method, double people, String rate, double hazard, String more) {
        double[] left = ensemble(Fixtures.scalar(people, rate, 2, more == null ? "" : more), method)
                .values(run -> run.people()[0]);

        double variance = people * Math.exp(-hazard) * (1 - Math.exp(-hazard));
        assertThat(StatUtils.mean(left))
                .isCloseTo(people * Math.exp(-hazard), within(4 * Math.sqrt(variance / RUNS) + 1e-4 * people));
        assertThat(StatUtils.variance(left)).isCloseTo(variance, withinPercentage(13));
    }

    @Test
    void aShortPulseIsNotMissed() {
        double[] arrived = ensemble(Fixtures.scalar(100, "5*exp(-((t-105)/2)^2)", 3_650, ""), Ensemble.Method.EXACT)
                .values(run -> run.people()[0] - 100);

        assertThat(StatUtils.mean(arrived)).isCloseTo(10 * Math.sqrt(Math.PI), within(0.4));
    }

    @Test
    void theRunsFollowAControlThatChanges() {
        Project project = Fixtures.scalar(
                200,
                "-u*x",
                2,
                "'controls': [{'id': 'u', 'min': 0, 'max': 5, 'cost': '50*u^2'}], 'objective': {'burden': 'x'}");
        Trajectory plan = Solver.solve(project, Monitor.NONE).controlled();

        Ensemble runs = Ensemble.of(
                project, plan, new Ensemble.Design(RUNS, 1, 0, Ensemble.Method.EXACT), List.of(), Meter.NONE);

        assertThat(StatUtils.mean(runs.values(run -> run.people()[0])))
                .isCloseTo(plan.at(2).state()[0], within(0.7));
    }

    @Test
    void leapingKeepsEveryoneAndNeverGoesBelowZero() {
        assertThat(ensemble(SCHOOL.withValue("beta", 40).withValue("gamma", 9), Ensemble.Method.LEAP)
                        .runs())
                .allSatisfy(run -> {
                    assertThat(StatUtils.min(run.people())).isNotNegative();
                    assertThat(StatUtils.sum(run.people())).isEqualTo(763);
                });
    }

    @Test
    void theNumberOfThreadsDoesNotMatter() {
        List<double[]> peaks = IntStream.of(1, 5)
                .mapToObj(threads -> {
                    ForkJoinPool pool = new ForkJoinPool(threads);
                    double[] found = pool.submit(() ->
                                    ensemble(SCHOOL, Ensemble.Method.EXACT).values(Chain.Run::peak))
                            .join();
                    pool.shutdown();
                    return found;
                })
                .toList();

        assertThat(peaks.get(0)).containsExactly(peaks.get(1));
    }

    private static Ensemble ensemble(Project project, Ensemble.Method method) {
        return Ensemble.of(
                project,
                Simulation.uncontrolled(Dynamics.of(project), Meter.NONE),
                new Ensemble.Design(RUNS, 1, 0, method),
                List.of(),
                Meter.NONE);
    }
}
