package org.epihelm.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.epihelm.Fixtures;
import org.epihelm.analysis.Meter;
import org.epihelm.analysis.outcomes.RunFigure;
import org.epihelm.analysis.planning.Waves;
import org.epihelm.control.search.Solver;
import org.epihelm.control.stepped.PlanForm;
import org.epihelm.files.ProjectFile;
import org.epihelm.fitting.Fit;
import org.epihelm.fitting.Fitter;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Noise;
import org.epihelm.model.Project;
import org.epihelm.model.Range;
import org.epihelm.simulation.Simulation;
import org.epihelm.simulation.Trajectory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TodayTest {
    /** x' = u, at the level 2 from time 1 until today, which is 3. The cost is ∫(u − 1)² + 0.5 from then. */
    private static Project line(String control, String more) {
        return Fixtures.parse(
                "{'format': 2, 'time': {'end': 7, 'now': 3}, 'compartments': [{'id': 'x', 'initial': 0}], 'flows': [{'to': 'x', 'rate': 'u'}], 'controls': [{'id': 'u', 'min': -3, 'max': 3, 'cost': '(u - 1)^2', 'past': 'if(t < 1, 0, 2)'"
                        + control + "}], 'objective': {'burden': 0.5}" + more + "}");
    }

    @Test
    void bothRunsFollowThePastAndCountFromToday() {
        Solution solution = Solver.search(line("", ""), Monitor.NONE);
        assertThat(solution.converged()).isTrue();
        assertThat(solution.controlled().cost()).isCloseTo(2, within(1e-4));
        assertThat(solution.uncontrolled().cost()).isCloseTo(6, within(1e-9));
        assertThat(solution.controlled().last().state()[0]).isCloseTo(8, within(1e-2));
        assertThat(solution.uncontrolled().last().state()[0]).isCloseTo(4, within(1e-9));
        assertThat(solution.controlled().at(2).controls()).containsExactly(2);
    }

    /** A total of 2 over the four units ahead means u = 0.5, whatever was used before. */
    @Test
    void aTotalCountsFromToday() {
        Solution solution = Solver.search(
                line("", ", 'limits': [{'id': 'all', 'kind': 'total', 'formula': 'u', 'max': 2}]"), Monitor.NONE);
        assertThat(solution.controlled().cost()).isCloseTo(2 + 4 * 0.25, withinPercentage(0.1));
    }

    @Test
    void aLimitThatWasPassedOnlyInThePastIsKept() {
        Solution solution = Solver.search(
                line("", ", 'limits': [{'id': 'cap', 'kind': 'peak', 'formula': 'u', 'max': 1.5}]"), Monitor.NONE);
        assertThat(solution.converged()).isTrue();
        assertThat(solution.limits().get(0).reached()).isCloseTo(1, within(0.02));
    }

    /** From 2 down to 1 at the speed 0.5 adds ∫(1 − t/2)² over two units. */
    @Test
    void aFastestChangeStartsFromTodaysLevel() {
        assertThat(Solver.search(line(", 'maxChange': 0.5", ""), Monitor.NONE)
                        .controlled()
                        .cost())
                .isCloseTo(2 + 2.0 / 3, withinPercentage(0.1));
    }

    @Test
    void theHeadlineCountsFromToday() {
        Project project = Fixtures.parse(Waves.WAVE.replace("'now': 28", "'now': 120"));
        Trajectory run = Simulation.uncontrolled(Dynamics.of(project), Monitor.NONE);
        double[] today = run.at(120).state();
        assertThat(RunFigure.INFECTIONS.of(project, run))
                .isCloseTo(today[0] - run.last().state()[0], withinPercentage(1e-4));
        assertThat(RunFigure.PEAK.of(project, run)).isCloseTo(today[1] + today[2] + today[3], withinPercentage(1e-9));
    }

    @Test
    void aLimitThatIsAlreadyLostIsPassedLeastAndLeftSoonest() {
        Project project = Fixtures.parse(Waves.WAVE.replace("'now': 28", "'now': 60"));
        Solution solution = Solver.search(project, Monitor.NONE);
        Trial fullEffort = Trial.atFullEffort(project, Monitor.NONE);
        ToDoubleFunction<Trajectory> daysOver =
                run -> run.curve(point -> point.state()[3] > 805 ? 1 : 0).area(60, 196);
        assertThat(solution.status()).isEqualTo(Solution.Status.INFEASIBLE);
        assertThat(solution.reason()).contains("already infected");
        assertThat(solution.limits().get(0).reached())
                .isCloseTo(fullEffort.limits().get(0).reached(), withinPercentage(0.5));
        assertThat(daysOver.applyAsDouble(solution.controlled()))
                .isCloseTo(daysOver.applyAsDouble(fullEffort.run()), within(2.0));
        assertThat(solution.controlled().cost()).isLessThan(fullEffort.run().cost() / 2);
    }

    /** Counts at the rate k(1 − u), with u = 0.5 from time 3, are exact for k = 20. */
    @Test
    void aFitUsesThePastMeasures() {
        Project project = Fixtures.parse("""
            {'format': 2, 'time': {'end': 12, 'now': 6}, 'compartments': [{'id': 'C', 'initial': 0}], 'parameters': [{'id': 'k', 'value': 5}],
             'controls': [{'id': 'u', 'past': 'if(t < 3, 0, 0.5)'}], 'flows': [{'to': 'C', 'rate': 'k*(1 - u)'}],
             'observations': [{'name': 'Events', 'kind': 'new', 'to': 'C', 'time': [1, 2, 3, 4, 5, 6], 'value': [20, 20, 20, 10, 10, 10]}]}""");
        Fit fit = Fitter.fit(
                project, new Fit.Design(List.of(new Range("k", 1, 100)), Noise.POISSON), Meter.NONE, unused -> {});
        assertThat(fit.estimates().get(0).value()).isCloseTo(20, within(1e-3));
    }

    @Test
    void todayThePastAndThePlanAreSavedAsStated() {
        Project project = Fixtures.parse(
                Waves.WAVE
                        .replace("'now': 28", "'start': '2026-11-02', 'now': '2026-11-30'")
                        .replace(
                                "'objective'",
                                "'plan': {'period': 14, 'reviews': ['2026-12-07'], 'levels': [{'name': 'open', 'set': {'u': 0}}, {'name': 'shut', 'set': {'u': 0.6}}], 'stay': 21, 'risk': 0.05, 'followed': true}, 'objective'"));
        assertThat(project.time().now()).isEqualTo(28);
        assertThat(PlanForm.of(Dynamics.of(project)).edges()).startsWith(28, 35, 49, 63);
        String text = new String(ProjectFile.bytes(project), StandardCharsets.UTF_8);
        assertThat(text).contains("\"now\": \"2026-11-30\"");
        assertThat(ProjectFile.parse("again.json", text).project()).isEqualTo(project);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "'now': 28|'now': 196|must be at or after the start, and before the end",
                "'now': 28|'now': '2026-01-05'|A date needs the date of the model",
                "if(t < 14, 0, 0.1)|I/1000|changes during the run",
                "'objective'|'plan': {'risk': 10}, 'objective'|as in 0.1 for 10%"
            })
    void badInputSaysWhatToChange(String sound, String spoilt, String message) {
        assertThatThrownBy(() -> Dynamics.of(Fixtures.parse(Waves.WAVE.replace(sound, spoilt))))
                .hasMessageContaining(message);
    }
}
