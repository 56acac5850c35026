package org.epihelm.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Scanner;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.epihelm.Fixtures;
import org.epihelm.control.search.Solver;
import org.epihelm.model.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SteppedPlanTest {
    @Test
    void aWeeklyPlansCostIsConfirmedByIntegratingItsTable() {
        Project project = Fixtures.parse(Fixtures.SIR);
        Solution optimum = Solver.solve(project, Monitor.NONE);

        SteppedPlan plan = SteppedPlan.of(project, optimum, new Stepping(7, List.of()), Monitor.NONE);

        double cost = integrate(plan.edges(), plan.levels());
        assertThat(plan.levels().length).isEqualTo(15);
        assertThat(plan.trial().run().cost())
                .isCloseTo(cost, withinPercentage(1e-4))
                .isGreaterThan(optimum.controlled().cost());
        for (double[] week : plan.levels()) {
            double level = week[0];
            for (double change : new double[] {-0.005, 0.005}) {
                week[0] = Math.max(0, Math.min(0.1, level + change));
                assertThat(integrate(plan.edges(), plan.levels())).isGreaterThanOrEqualTo(cost);
            }
            week[0] = level;
        }
    }

    /** With the cost ∫(u − t)² dt, each period's best level is its middle, or the set level nearest to that. */
    @ParameterizedTest
    @CsvSource({"'', 0.5 1.5 2.5 3.5", "0 0.4 1, 0 1.6 1.6 4"})
    void findsTheClosedForm(String shares, String expected) {
        Project project = Fixtures.scalar(0, "u", 4, "'controls': [{'id': 'u', 'max': 4, 'cost': '(u - t)^2'}]");

        SteppedPlan plan = SteppedPlan.of(
                project,
                Solver.solve(project, Monitor.NONE),
                new Stepping(1, numbers(shares).boxed().toList()),
                Monitor.NONE);

        assertThat(Arrays.stream(plan.levels()).mapToDouble(row -> row[0]).toArray())
                .containsExactly(numbers(expected).toArray(), within(1e-3));
    }

    @ParameterizedTest
    @CsvSource({
        "flatten-the-curve.json, ''",
        "flatten-the-curve.json, 0 0.5 1",
        "lockdown-budget.json, ''",
        "lockdown-budget.json, 0 1",
        "lesson-timing.json, ''",
        "vaccine-stock-and-beds.json, ''"
    })
    void keepsTheLimits(String sample, String shares) {
        Project project = Fixtures.load(sample);
        Solution optimum = Solver.solve(project, Monitor.NONE);

        SteppedPlan plan = SteppedPlan.of(
                project, optimum, new Stepping(7, numbers(shares).boxed().toList()), Monitor.NONE);

        assertThat(plan.trial().keepsLimits()).isTrue();
        assertThat(plan.settled()).isTrue();
        assertThat(plan.trial().run().cost()).isGreaterThan(optimum.controlled().cost() * (1 - 1e-5));
    }

    private static DoubleStream numbers(String text) {
        return new Scanner(text).tokens().mapToDouble(Double::parseDouble);
    }

    /** The SIR fixture, written out by hand, under another library's integrator. */
    private static double integrate(double[] edges, double[][] levels) {
        double[] state = {0.99, 0.01, 0};
        for (int week = 0; week < levels.length; week++) {
            double u = levels[week][0];
            new DormandPrince853Integrator(1e-9, 7, 1e-13, 1e-11)
                    .integrate(
                            new FirstOrderDifferentialEquations() {
                                @Override
                                public int getDimension() {
                                    return 3;
                                }

                                @Override
                                public void computeDerivatives(double time, double[] y, double[] rates) {
                                    rates[0] = -0.5 * y[0] * y[1] - u * y[0];
                                    rates[1] = 0.5 * y[0] * y[1] - 0.2 * y[1];
                                    rates[2] = y[1] + 5 * u * u;
                                }
                            },
                            edges[week],
                            state,
                            edges[week + 1],
                            state);
        }
        return state[2];
    }
}
