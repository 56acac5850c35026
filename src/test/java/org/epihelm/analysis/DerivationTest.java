package org.epihelm.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.epihelm.Fixtures;
import org.epihelm.analysis.stability.Reproduction;
import org.epihelm.analysis.symbolic.IndexedDerivation;
import org.epihelm.files.Samples;
import org.epihelm.formula.Expression;
import org.epihelm.formula.Formula;
import org.epihelm.formula.Script;
import org.epihelm.model.Control;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.report.Page;
import org.epihelm.report.pages.EquationsPage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DerivationTest {
    private static final String HOST_VECTOR = """
            {'format': 1, 'time': {'end': 100},
             'compartments': [{'id': 'S', 'initial': 990}, {'id': 'I', 'initial': 10, 'infected': true},
               {'id': 'X', 'initial': 5000}, {'id': 'Y', 'initial': 0, 'infected': true}],
             'parameters': [{'id': 'a', 'value': 0.3}, {'id': 'b', 'value': 0.5}, {'id': 'c', 'value': 0.4},
               {'id': 'r', 'value': 0.05}, {'id': 'lambda', 'value': 0.1}],
             'definitions': [{'id': 'N', 'formula': 'S + I'}, {'id': 'bites', 'formula': 'a*(1 - u)^2/N'}],
             'controls': [{'id': 'u', 'cost': 'u^2*exp(u)'}],
             'flows': [{'from': 'S', 'to': 'I', 'rate': 'bites*b*S*Y', 'infection': true}, {'from': 'I', 'to': 'S', 'rate': 'r*I'},
               {'from': 'X', 'to': 'Y', 'rate': 'bites*c*X*I', 'infection': true}, {'from': 'Y', 'to': 'X', 'rate': 'lambda*Y'}],
             'objective': {'burden': 'sqrt(I) + max(0, Y - 1)^1.5 + if(S > 1, ln(S), tanh(X))', 'final': 'I^2'}}""";

    /** The printed equations hold from today on, so each project is taken from its start. */
    static Stream<Project> projects() {
        return Stream.concat(
                        Samples.names().stream().map(Samples::load),
                        Stream.of(Fixtures.parse(HOST_VECTOR), Fixtures.load("hager.json")))
                .map(project -> project.with(draft -> draft.time = draft.time.withNow(0)));
    }

    @Test
    void aHostVectorR0IsTheRootOfTheRoundTrip() {
        Project project = Fixtures.parse(HOST_VECTOR);
        double closedForm = Math.sqrt(0.3 * 0.3 * 0.5 * 0.4 * 5 / (0.05 * 0.1));
        assertThat(Reproduction.basic(project, Meter.NONE).orElseThrow()).isCloseTo(closedForm, within(1e-9));
        assertThat(formula(project).value(project)).isCloseTo(closedForm, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "seiqrs-endemic.json",
                "seir-indonesia.json",
                "stqir-central-java.json",
                "seihr-vaccination.json",
                "seir-usa.json",
                "backward-bifurcation.json"
            })
    void thePrintedR0HoldsForOtherValuesToo(String file) {
        Project project = Fixtures.load(file);
        ReproductionFormula formula = formula(project);
        SplittableRandom random = new SplittableRandom(12);
        for (org.epihelm.model.Parameter parameter : project.parameters()) {
            project = project.withValue(
                    parameter.id(), parameter.value() == 0 ? 0.01 : parameter.value() * random.nextDouble(0.9, 1));
        }
        assertThat(formula.value(project))
                .isCloseTo(Reproduction.basic(project, Meter.NONE).orElseThrow(), withinPercentage(1e-5));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("projects")
    void thePrintedEquationsAreThoseThatTheSolverUses(Project project) {
        Point point = new Point(project);
        double[] rates = new double[point.weights.length];
        point.dynamics.field(0, point.state, point.controls, rates);
        double[] gradient = point.gradient();
        for (int i = 0; i < project.compartments().size(); i++) {
            String id = project.compartments().get(i).id();
            assertThat(point.read(point.derivation.change(id)))
                    .isCloseTo(rates[i], within(1e-9 * (1 + Math.abs(rates[i]))));
            assertThat(point.read(point.derivation.costateChange(id)))
                    .isCloseTo(-gradient[i], within(1e-9 * (1 + Math.abs(gradient[i]))));
        }
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("projects")
    void thePrintedControlLawMakesTheHamiltonianStationary(Project project) {
        Point point = new Point(project);
        for (int j = 0; j < point.controls.length; j++) {
            Derivation.ControlLaw law = point.derivation.law(project.controls().get(j));
            double printed = point.read(law.expression());
            double before = point.gradient()[point.state.length + j];
            if (law.law() == Derivation.Law.EXPLICIT) {
                double kept = point.controls[j];
                point.controls[j] = printed;
                assertThat(point.gradient()[point.state.length + j])
                        .isCloseTo(0, within(1e-9 * (1 + Math.abs(before))));
                point.controls[j] = kept;
            } else {
                assertThat(printed).isCloseTo(before, within(1e-9 * (1 + Math.abs(before))));
            }
        }
    }

    @Test
    void statesFloorsPeaksAndSpeeds() {
        Project project = Fixtures.parse("""
                {'format': 2, 'time': {'end': 1}, 'compartments': [{'id': 'x', 'initial': 0}], 'flows': [{'to': 'x', 'rate': 'u'}],
                 'controls': [{'id': 'u', 'cost': 'u^2', 'maxChange': 0.5}], 'objective': {'peak': '3*x'},
                 'limits': [{'id': 'low', 'kind': 'peak', 'formula': 'x', 'min': 't - 2'}]}""");
        assertThat(EquationsPage.of(project, Meter.NONE).text())
                .contains("+ the highest (3*x)", "x >= t - 2", "|du/dt| <= 1/2", "dlambda_x/dt = eta_low - 3*eta_peak");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "'by': ['age'],"})
    void costsLimitsAndTheDiscountCountFromToday(String by) {
        Project project = Fixtures.parse("""
                {'format': 2, 'time': {'end': 9, 'unit': 'year', 'now': 4}, %2$s
                 'compartments': [{'id': 'x', %1$s 'initial': 0}], 'flows': [{'to': 'x', 'rate': 'u'}],
                 'controls': [{'id': 'u', 'cost': '7'}], 'objective': {'peak': 'u', 'discount': 0.25},
                 'limits': [{'id': 'all', 'kind': 'total', 'formula': 'u', 'max': 3}, {'id': 'top', 'kind': 'peak', 'formula': 'u', 'max': 2}]}""".formatted(
                        by, by.isEmpty() ? "" : "'groups': [{'id': 'age', 'members': [{'id': 'a'}, {'id': 'b'}]}],"));
        Page page = EquationsPage.of(project, Meter.NONE);
        NecessaryConditions conditions = by.isEmpty()
                ? Derivation.of(project).orElseThrow()
                : IndexedDerivation.of(project.stated()).orElseThrow();

        assertThat(conditions.runningCost().toFormula().evaluate(time -> 6)).isCloseTo(7 / 1.25 / 1.25, within(1e-12));
        assertThat(page.text())
                .contains(
                        "J = integral from t = 4 of",
                        "(u) from t = 4 on",
                        "integral from t = 4 of (u) dt <= 3",
                        "u <= 2 for t >= 4");
        assertThat(page.reading().toString())
                .contains("\\int_{4}^{t_f}", "\\max_{t \\geq 4}")
                .doesNotContain("\\int_0");
    }

    @Test
    void writesAsAPersonWould() {
        Derivation derivation = Derivation.of(Fixtures.parse(Fixtures.SIR)).orElseThrow();
        assertThat(Script.LATEX.write(derivation.costateChange("I")))
                .isEqualTo(
                        "-1 + \\beta S \\left(\\lambda_{S} - \\lambda_{I}\\right) + \\gamma \\left(\\lambda_{I} - \\lambda_{R}\\right)");
        assertThat(Derivation.of(Fixtures.parse(HOST_VECTOR)).orElseThrow().costate("S"))
                .isEqualTo("psi_S");
        assertThat(Derivation.of(Fixtures.parse(HOST_VECTOR)).orElseThrow().finalCostate("I"))
                .hasToString("2*I");
    }

    private static ReproductionFormula formula(Project project) {
        return ReproductionFormula.of(Derivation.of(project).orElseThrow(), Meter.NONE)
                .orElseThrow();
    }

    /** Random states, costates and controls, at which printed text is read back. */
    private static final class Point {
        final Dynamics dynamics;
        final Derivation derivation;
        final double[] state;
        final double[] controls;
        final double[] weights;

        Point(Project project) {
            SplittableRandom random = new SplittableRandom(13);
            dynamics = Dynamics.of(project);
            derivation = Derivation.of(project).orElseThrow();
            int count = project.compartments().size();
            state = dynamics.initialState();
            Arrays.setAll(state, i -> i < count ? random.nextDouble(1.1, 2) : state[i]);
            controls = random.doubles(dynamics.controls(), 0.1, 0.5).toArray();
            weights = new double[dynamics.size() + dynamics.totals()];
            Arrays.setAll(
                    weights, i -> i < count ? random.nextDouble(-1, 1) : i == dynamics.size() + Dynamics.COST ? 1 : 0);
        }

        double[] gradient() {
            double[] gradient = new double[state.length + controls.length];
            dynamics.fieldPullback(0, state, controls, weights, gradient);
            return gradient;
        }

        double read(Expression expression) {
            Project project = dynamics.project();
            Map<String, Double> values = new HashMap<>();
            project.parameters().forEach(parameter -> values.put(parameter.id(), parameter.value()));
            project.limits().forEach(limit -> values.put(derivation.multiplier(limit), 0.0));
            values.put(derivation.peakWeight(), 0.0);
            for (int i = 0; i < project.compartments().size(); i++) {
                values.put(project.compartments().get(i).id(), state[i]);
                values.put(derivation.costate(project.compartments().get(i).id()), weights[i]);
            }
            List<String> ids = project.controls().stream().map(Control::id).toList();
            ids.forEach(id -> values.put(id, controls[ids.indexOf(id)]));
            return read(expression, values);
        }

        private double read(Expression expression, Map<String, Double> values) {
            return Formula.parse(Script.PLAIN.write(expression))
                    .evaluate(name -> values.containsKey(name.id())
                            ? values.get(name.id())
                            : read(derivation.definitions().get(name.id()), values));
        }
    }
}
