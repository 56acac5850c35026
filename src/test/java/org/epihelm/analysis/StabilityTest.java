package org.epihelm.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.epihelm.Fixtures;
import org.epihelm.analysis.stability.Reproduction;
import org.epihelm.control.Monitor;
import org.epihelm.control.search.Solver;
import org.epihelm.files.Samples;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.report.Sentences;
import org.epihelm.simulation.Cancellation;
import org.epihelm.simulation.Curve;
import org.epihelm.simulation.Simulation;
import org.epihelm.simulation.Trajectory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class StabilityTest {
    static Stream<Arguments> reproductionNumbers() throws IOException {
        return Fixtures.references("r0");
    }

    static Stream<Arguments> equilibria() throws IOException {
        return Fixtures.references("equilibria");
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("reproductionNumbers")
    void findsTheReferenceR0(String file, JsonNode expected) {
        assertThat(analyse(Fixtures.load(file)).r0().orElseThrow())
                .isCloseTo(expected.asDouble(), withinPercentage(1e-5));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("equilibria")
    void findsTheReferenceEquilibriaAndTheirEigenvalues(String file, JsonNode expected) {
        Project project = Fixtures.load(file);
        List<Equilibrium> found = analyse(project).equilibria();
        assertThat(found).hasSize(expected.size());
        for (int e = 0; e < found.size(); e++) {
            for (int i = 0; i < project.compartments().size(); i++) {
                double value = expected.get(e)
                        .get("state")
                        .get(project.compartments().get(i).id())
                        .asDouble();
                assertThat(found.get(e).state()[i]).isCloseTo(value, within(1e-6 * value + 1e-12));
            }
            for (JsonNode pair : expected.get(e).get("eigenvalues")) {
                Complex value = new Complex(pair.get(0).asDouble(), pair.get(1).asDouble());
                assertThat(found.get(e).eigenvalues())
                        .anyMatch(own -> own.subtract(value).abs() <= 1e-5 * value.abs() + 1e-12);
            }
        }
    }

    @Test
    void matchesTheClosedFormsOfSirWithBirths() {
        SplittableRandom random = new SplittableRandom(5);
        Project model = Fixtures.parse("""
                {'format': 1, 'time': {'end': 1},
                 'compartments': [{'id': 'S', 'initial': 'n'}, {'id': 'I', 'initial': 1, 'infected': true}, {'id': 'R', 'initial': 0}],
                 'parameters': [{'id': 'b', 'value': 1}, {'id': 'g', 'value': 1}, {'id': 'm', 'value': 1}, {'id': 'n', 'value': 1}],
                 'flows': [{'to': 'S', 'rate': 'm*n'}, {'from': 'S', 'to': 'I', 'rate': 'b*S*I/n', 'infection': true},
                   {'from': 'I', 'to': 'R', 'rate': 'g*I'},
                   {'from': 'S', 'rate': 'm*S'}, {'from': 'I', 'rate': 'm*I'}, {'from': 'R', 'rate': 'm*R'}]}""");
        for (int i = 0; i < 60; i++) {
            double b = Math.exp(random.nextDouble(-3, 2));
            double g = Math.exp(random.nextDouble(-3, 0));
            double m = Math.exp(random.nextDouble(-11, -3));
            double n = Math.exp(random.nextDouble(0, 20));
            double r0 = b / (g + m);
            Stability stability = analyse(
                    model.withValue("b", b).withValue("g", g).withValue("m", m).withValue("n", n));
            assertThat(stability.r0().orElseThrow()).isCloseTo(r0, withinPercentage(1e-6));
            assertThat(stability.equilibria().stream().map(Equilibrium::verdict))
                    .isEqualTo(
                            r0 > 1
                                    ? List.of(Equilibrium.Verdict.UNSTABLE, Equilibrium.Verdict.STABLE)
                                    : List.of(Equilibrium.Verdict.STABLE));
            if (r0 > 1) {
                assertThat(stability.equilibria().get(1).state()[1])
                        .isCloseTo(n * m * (r0 - 1) / b, withinPercentage(1e-4));
            }
        }
    }

    @Test
    void theEffectiveNumberOfSirIsR0TimesTheSusceptibleShare() {
        Dynamics dynamics = Dynamics.of(Fixtures.parse(Fixtures.SIR));
        Trajectory run = Simulation.uncontrolled(dynamics, Cancellation.NEVER);
        Curve effective = Reproduction.effective(dynamics, run).orElseThrow();
        assertThat(effective.at(0)).isCloseTo(2.5 * 0.99, within(1e-9));
        assertThat(effective.at(run.curve(point -> point.state()[1]).peak().time()))
                .isCloseTo(1, within(0.02));
    }

    @Test
    void warnsOfANegativeCompartment() {
        Project project = Fixtures.scalar(1, "-1", 2, "");
        assertThat(Caution.of(project, Simulation.uncontrolled(Dynamics.of(project), Cancellation.NEVER)))
                .extracting(Caution::kind)
                .containsExactly(Caution.Kind.NEGATIVE);
    }

    @Test
    void warnsOfAReboundFromLessThanOnePerson() {
        Project project = Samples.load("seir-indonesia.json");
        assertThat(Sentences.cautions(project, Solver.solve(project, Monitor.NONE)))
                .anyMatch(sentence -> sentence.contains("below one person"));
    }

    private static Stability analyse(Project project) {
        return Stability.of(project, Cancellation.NEVER);
    }
}
