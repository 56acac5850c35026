package org.epihelm.editing.paste;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epihelm.analysis.stability.Reproduction;
import org.epihelm.editing.Balance;
import org.epihelm.editing.Infections;
import org.epihelm.formula.Formula;
import org.epihelm.formula.Notation;
import org.epihelm.model.Control;
import org.epihelm.model.Flow;
import org.epihelm.model.Parameter;
import org.epihelm.model.Project;
import org.epihelm.simulation.Cancellation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PastedModelTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "dS/dt = Lambda - beta*S*I - mu*S\ndI/dt = beta*S*I - (gamma + mu)*I\ndR/dt = gamma*I - mu*R",
                "S′(t) = Λ − βS(t)I(t) − μS(t),   (1)\nI′(t) = βS(t)I(t) − (γ + μ)I(t),   (2)\nR′(t) = γI(t) − μR(t).",
                "\\frac{dS}{dt} &= \\Lambda - \\beta S I - \\mu S \\\\\n\\frac{dI}{dt} &= \\beta S I\n - \\gamma I - \\mu I \\\\\n\\dot{R} &= \\gamma I - \\mu R",
                "𝑑𝑆/𝑑𝑡 = Λ − 𝛽𝑆𝐼 − 𝜇𝑆; dI/dt = (βS − γ − μ)I; Ṙ = γI − μR"
            })
    void readsAsPapersPrint(String text) {
        Project project = read(text);
        assertThat(project.flows().stream().map(flow -> flow.from() + ">" + flow.to() + (flow.infection() ? "!" : "")))
                .containsExactlyInAnyOrder("null>S", "S>I!", "I>R", "S>null", "I>null", "R>null");
        assertThat(project.parameters().stream().map(parameter -> Notation.spelt(parameter.id())))
                .containsExactlyInAnyOrder("Lambda", "beta", "gamma", "mu");
        assertThat(Infections.marked(project).compartments()).containsExactly("I");
    }

    @Test
    void sharesOfOneLossAreFlowsFromIt() {
        Project project = read(
                "S' = -(1-u)βS(I+ηA)/N\nE' = (1-u)βS(I+ηA)/N - σE\nI' = pσE - γI\nA' = (1-p)σE - γA\nR' = γ(I+A)\nβ = 0.6, p = 1/4, γ = 0.2\nη = 0.5");
        assertThat(project.flows().stream().map(flow -> flow.from() + flow.to()))
                .containsExactlyInAnyOrder("SE", "EI", "EA", "IR", "AR");
        assertThat(project.controls()).extracting(Control::id).containsExactly("u");
        assertThat(Reproduction.basic(project, Cancellation.NEVER).orElseThrow())
                .isCloseTo(0.6 * (0.25 + 0.5 * 0.75) / 0.2, within(1e-9));
    }

    @Test
    void theFlowsAlwaysAddUpToTheEquations() {
        Random random = new Random(5);
        List<String> terms = List.of(
                "a*x",
                "a*b*x",
                "(1-b)*a*x",
                "2*a*x",
                "b*x*y",
                "b*x*y/(1+z)",
                "(a+b)*y",
                "a*(y+z)",
                "a",
                "(a*x-b)*z",
                "exp(-a)*z",
                "0.3*y");
        for (int trial = 0; trial < 300; trial++) {
            Map<String, Formula> equations = new LinkedHashMap<>();
            for (String id : List.of("x", "y", "z")) {
                equations.put(
                        id,
                        Formula.parse(random.ints(4, 0, terms.size())
                                .mapToObj(i -> (random.nextBoolean() ? "+" : "-") + terms.get(i))
                                .collect(Collectors.joining())));
            }
            double[] values = random.doubles(128).toArray();
            ToDoubleFunction<Formula> at =
                    formula -> formula.evaluate(name -> values[name.id().charAt(0)]);
            List<Flow> flows = Balance.flows(equations);
            equations.forEach((id, formula) -> assertThat(flows.stream()
                            .filter(flow -> flow.touches(id))
                            .mapToDouble(flow -> (id.equals(flow.to()) ? 1 : -1) * at.applyAsDouble(flow.rate()))
                            .sum())
                    .as("%s", equations)
                    .isCloseTo(at.applyAsDouble(formula), within(1e-10)));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "S' = -a*S~I' = a*(S|In line 2, column 8: This \"(\" is never closed",
                "S' = 1~S' = 2|In line 2, column 1: S is given twice",
                "S' = 1~2 S I|In line 2, column 1: This is not an equation",
                "S' = 1~X(0) = 2|X has a starting value but no equation",
                "2S = 1|Start the line like"
            })
    void namesTheLineOfAFault(String text, String message) {
        assertThatThrownBy(() -> read(text.replace('~', '\n'))).hasMessageContaining(message);
    }

    @Test
    void greekLettersAndTheirNamesAreOneParameter() {
        Project project = read(
                "dS/dt = -beta*S*I\nI′(t) = βSI − γI\n\\frac{dR}{dt} = \\gamma I\nwhere\nβ\t0.6\ngamma = 0.2\nS(0) = 1, I(0) = R(0) = 0");
        assertThat(project.parameters()).hasSize(2);
        assertThat(Reproduction.basic(project, Cancellation.NEVER).orElseThrow())
                .isCloseTo(3, within(1e-9));
    }

    @Test
    void abbreviationsAreSeenThroughAndFunctionsOfTimeAreControls() {
        Project project = read("S' = -βSI - v(t)S\nE' = βSI - k_1 E\nI' = αE - k_2 I\nk_1 = α + μ, k_2 = γ + μ");
        assertThat(project.flows().stream().map(flow -> flow.from() + ">" + flow.to()))
                .containsExactlyInAnyOrder("S>E", "E>I", "S>null", "E>null", "I>null");
        assertThat(project.controls()).extracting(Control::id).containsExactly("v");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "J(u_1, u_2) = ∫₀ᵀ (A I + 1/2 (B u_1² + C u_2²)) dt",
                "\\min J = \\int_{0}^{T} \\left[ A I(t) + \\frac{B}{2} u_1^2(t) + \\frac{C}{2} u_2^2 \\right] \\, dt",
                "J = ∫₀⁴⁰ (A I + B/2 u_1²(t) + C/2 u_2²(t)) dt",
                "∫_0^40 A*I + B/2*u_1^2\n + C/2*u_2^2 dt"
            })
    void aCostIsSharedAmongTheBurdenAndTheControls(String cost) {
        Project project = read("S' = -βSI - u_1 S\nI' = βSI - u_2 I\n" + cost + "\nA = 3, B = 10, C = 14, T = 40");
        ToDoubleFunction<Formula> atTwo = formula -> formula.evaluate(
                name -> project.parameter(name.id()).map(Parameter::value).orElse(2.0));
        assertThat(project.time().end()).isEqualTo(40);
        assertThat(atTwo.applyAsDouble(project.objective().burden())).isEqualTo(6);
        assertThat(project.controls().stream().map(Control::cost).mapToDouble(atTwo))
                .containsExactly(20.0, 28.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"max J = ∫₀ᵀ S dt", "J = ∫_5^9 I dt", "dR/dt = ∫₀ᵀ I dt"})
    void anyOtherIntegralIsRefusedWithItsLine(String line) {
        assertThatThrownBy(() -> read("S' = -βSI\nI' = βSI\n" + line))
                .hasMessageContainingAll("line 3", "cost to minimise");
    }

    /** Each cost is read where t and every compartment and control are 2, with A = 3, B = 10, ρ = 1/2 and T = 40. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        J = ∫₀ᵀ (AI + Bu_1² + v) dt                                   | 48
        J = ∫₀ᵀ (AI + ½Bu₁²(t) + v) dt                                | 28
        J(u_1, v) = ∫₀ᵀ (I + u²₁ + Bv²(t)) dt                         | 46
        \\int\\limits_0^T \\Big( I + \\frac12 u^2_1 + v \\Big) dt     | 6
        \\int^{T}_{0} \\bigl[ I + u^{2}_{1}(t) + v \\bigr] dt         | 8
        \\int_0^{T} e^{-\\rho t}(I + u_1^2 + v) dt                    | 2.943035529
        \\int_0^T e^{-At}(I + u_1^2 + v) dt                           | 0.019830017
        ∫ T 0 (I + u_1² + v) dt                                       | 8
        ∫0T (I + 1e-1 u_1² + v) dt, C = 1                             | 4.4
        \\int_0^T \\frac{1}{T}(I + u_1^2 + v) dt                      | 0.2
        """)
    void costsAreReadAsPapersPrintThem(String cost, double expected) {
        Project project = read(
                "S' = -beta*S*I - u_1*S\nI' = beta*S*I - v(t)*I\n" + cost + "\nA = 3, B = 10, rho = 1/2, T = 2*20");
        assertThat(project.time().end()).isEqualTo(40);
        assertThat(project.controls()).extracting(Control::id).containsExactlyInAnyOrder("u_1", "v");
        assertThat(Stream.concat(
                                Stream.of(project.objective().burden()),
                                project.controls().stream().map(Control::cost))
                        .mapToDouble(formula -> formula.evaluate(name -> project.parameter(name.id())
                                .map(Parameter::value)
                                .orElse(2.0)))
                        .sum())
                .isCloseTo(expected, within(1e-8));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        ∫₀ᵀ (I + u_1² + u1²) dt            | u1 is in the cost, but in no equation
        ∫₀ᵀ I dt                           | does not contain the control u_1
            ∫₀ᵀ (I + \\price u_1²) dt          | \\price is an unknown macro
            ∫₀ᵀ I dt + u_1²                    | outside the integral
            ∫₀ᵀ u_1² dt + I                    | at the final time
        \\int_0^{2T} (I + u_1²) dt         | cost to minimise
        ∫ 0 60 (I + u_1²) dt               | cost to minimise
        ∫₀ᵀ (I + u_1²) dt, T = 60 weeks    | a number alone
        ∫₀ᵀ (I + u_1²) dt, t_0 = 10        | Time starts at 0
        """)
    void aCostThatIsInDoubtIsRefused(String cost, String message) {
        assertThatThrownBy(() -> read("S' = -βSI - u_1 S\nI' = βSI\n" + cost))
                .hasMessageContainingAll("line 3", message);
    }

    private static Project read(String text) {
        return PastedModel.of(text, Project.BLANK.time(), Map.of()).project();
    }
}
