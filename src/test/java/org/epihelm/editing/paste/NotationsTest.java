package org.epihelm.editing.paste;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.Random;
import org.epihelm.editing.Infections;
import org.epihelm.formula.Formula;
import org.epihelm.formula.Notation;
import org.epihelm.model.Compartment;
import org.epihelm.model.Control;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Parameter;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.simulation.Cancellation;
import org.epihelm.simulation.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each text is held against its meaning, typed out with every product. */
class NotationsTest {
    static PastedModel read(String text) {
        return PastedModel.of(text.replace('¶', '\n'), Project.BLANK.time(), Map.of());
    }

    /** Gives each name a value of its own, and writes out the definitions. */
    static double value(Project project, Formula formula) {
        return formula.evaluate(name -> project.definition(name.id())
                .map(item -> value(project, item.formula()))
                .orElseGet(() ->
                        0.2 + new Random(31L * Notation.spelt(name.id()).hashCode() * 1_000_003).nextDouble()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '‖', quoteCharacter = '`', textBlock = """
            \\dot{S}(t) = Qu_3(t) - ST\\tau ¶ \\dot Q = 0 ¶ \\dot{T} = 0                          ‖ Q*u_3 - S*T*tau
            \\frac{dS}{dt} = -\\beta * (1 - p_s)SI - u_1S, \\tag{1} ¶ I' = 0                     ‖ -beta*(1 - p_s)*S*I - u_1*S
            dS/dt = -beta*(1 - p)*SI - u1S - mu*S ¶ dI/dt = 0                                  ‖ -beta*(1 - p)*S*I - u1*S - mu*S
            dS/dt = birth - muS*S - deathRate*S/k_on ¶ mu = 1                                  ‖ birth - muS*S - deathRate*S/k_on
            \\frac{\\mathrm{d}S}{\\mathrm{d}t} = rN_\\sigma - \\phi S + \\varphi - a + \\tilde{a}  ‖ r*N_sigma - phi*S + varphi - a + a_tilde
            \\frac{d}{dt}S(t) = \\beta^{*}_1 S - \\bar\\mu_h - K_{\\max} + \\delta_\\text{dis}      ‖ beta_1_star*S - mu_bar_h - K_max + delta_dis
            {dS \\over dt} = {a \\over b + c} + \\tfrac12 S^2 + \\sqrt[3]{S} + |a - b|            ‖ a/(b + c) + S^2/2 + S^(1/3) + abs(a - b)
            S' = \\beta(1 + a\\cos 2\\pi t)S - \\sin^2\\omega t\\,S + \\pi                         ‖ beta*(1 + a*cos(6.283185307179586*t))*S - sin(omega*t)^2*S + pi
            S' = e^{-kS} + \\exp\\{-a\\} + \\ln 2 + 2.5\\times10^{-3} + 5\\% + \\min\\{a, b, S\\}    ‖ exp(-k*S) + exp(-a) + log(2) + 0.0525 + min(a, min(b, S))
            S' = f(S, 2) - h(S) ¶ f(x, y) = \\frac{rx}{y+x}, \\quad h(S) = kS                    ‖ r*S/(2 + S) - k*S
            $S' = -\\lambda S$ where $\\lambda = \\beta/N$ and $N = 2S$.                           ‖ -beta/2
            S' = −λS, where λ = βS + γ is the force of infection and γ = a²                     ‖ -(beta*S + a^2)*S
            \\newcommand{\\dd}[1]{\\frac{d#1}{dt}} \\def\\b{\\beta_h} \\dd{S} = -\\b S % a comment  ‖ -beta_h*S
            \\begin{align} S' &= a \\nonumber \\\\ &\\quad - bS & I' &= 0 \\label{x} \\end{align}   ‖ a - b*S
            \\left\\{ \\begin{array}{l} S' = \\left[ a \\right. \\\\ \\left. + b \\right] S \\end{array} \\right.  ‖ (a + b)*S
            dSh ¶dt = Λh − βhShIv − μhSh (1) ¶ dIv ¶ dt ¶ = 0 (2)                               ‖ Lambdah - betah*Sh*Iv - muh*Sh
            𝑑𝑆∕𝑑𝑡 = β̃𝑆 − μ₁𝑆² + ½γ + 𝜑                                                        ‖ beta_tilde*S - mu_1*S^2 + gamma/2 + phi
            \\dot{S}^{h} = -\\beta^{h} S^{h} I^{p} ¶ \\dot{I} = 0                                 ‖ -beta_h*S_h*I^p
            S' = b(t) S ¶ b(t) = \\begin{cases} a, & t < 0.1 \\\\ c & \\text{otherwise} \\end{cases}  ‖ if(t < 0.1, a, c)*S
            dS/dt = -S*(t > 0.1) + if(t < 5, a, b) + S**2 - a*-b                                ‖ -S*(t > 0.1) + a + S^2 + a*b
            """)
    void theFirstEquationMeansWhatItPrints(String text, String meaning) {
        PastedModel model = read(text);

        assertThat(value(model.project(), model.equations().values().iterator().next()))
                .as("%s", model.equations())
                .isCloseTo(value(Project.BLANK, Formula.parse(meaning)), within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '‖', quoteCharacter = '`', textBlock = """
            S' = -\\beta S I(t-\\tau) ¶ I' = 0               ‖ column 15: This is a delay
            S' = -βSI(t − 2) ¶ I' = 0                        ‖ Stages can stand in
            {}^C D_t^\\alpha S = -S                          ‖ fractional
            \\frac{d^\\alpha S}{dt^\\alpha} = -S             ‖ fractional
            D^{0.9} S(t) = -S                                ‖ fractional
            \\frac{d^2 S}{dt^2} = -S                         ‖ higher order
            S' = -S + \\sigma S \\frac{dB_1}{dt}             ‖ noise
            S' = -S + σS dW(t)/dt                            ‖ noise
            S' = -S + \\sigma S \\dot{W}(t)                  ‖ noise
            dS(t) = (a - S)dt + \\sigma S dB(t)              ‖ noise
            S_{t+1} = S_t - a                                ‖ difference
            S(t+1) = S(t) - a                                ‖ difference
            \\frac{\\partial S}{\\partial t} = -S            ‖ partial
            S' = D\\nabla^2 S                                ‖ partial
            S_i' = -\\sum_j b_{ij} S_i                       ‖ index
            S' = -\\foo S                                    ‖ \\foo is an unknown macro
            S' = -g(S)                                       ‖ g(S) is a function
            S' = -f(S/K)                                     ‖ is a function
            S' = -\\mu(T) S                                  ‖ μ(T) is a function
            S' = -\\beta(t) S                                ‖ β(t) is a function
            S' = -erf(2*S)                                   ‖ is a function
            S' = I' + 1 ¶ I' = 0                             ‖ derivative stands on the right
            S' = -aS ¶ a = 0,5                               ‖ decimals with a point
            S' = f(S) ¶ f(x) = f(x) + 1                      ‖ without end
            \\def\\a{\\a\\a} S' = \\a                        ‖ never stops growing
            """)
    void whatCannotRunIsRefusedByName(String text, String reason) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(ProjectException.class)
                .hasMessageContaining(reason);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\\begin{tabular}{lllll} \\hline Parameter & Description & Value & Unit & Source \\\\ \\hline ¶ $\\beta$ & Contact rate & $2.5 \\times 10^{-1}$ & day$^{-1}$ & Smith 2020 \\\\ ¶ $\\gamma$ & Recovery rate & 1/8 & day$^{-1}$ & Assumed \\\\ \\hline \\end{tabular}",
                "Symbol\tMeaning\tValue\tUnits\tReference¶β\tContact rate\t0.25 (0.1–0.4)\tday⁻¹\tSmith 2020¶γ\tRecovery rate\t0.125\t1/day\tassumed",
                "| Parameter | Description | Value | Source |¶|---|---|---|---|¶| β | Contact rate | 0.25 per day | Smith 2020 |¶| γ | Recovery rate | 1/8 | Assumed |",
                "β Contact rate 0.25 day−1 Smith 2020¶γ Recovery rate 0.125 day−1 Assumed"
            })
    void aTableGivesNamesValuesUnitsAndSources(String table) {
        Project project = read("S' = -βSI¶I' = βSI - γI¶" + table).project();

        assertThat(project.parameters())
                .extracting(Parameter::name, Parameter::value, Parameter::assumed)
                .containsExactly(tuple("Contact rate", 0.25, false), tuple("Recovery rate", 0.125, true));
        assertThat(project.parameters().get(0))
                .extracting(Parameter::unit, Parameter::source)
                .containsExactly("per day", "Smith 2020");
    }

    @Test
    void aRangeInATableIsNoDifference() {
        PastedModel model = read("S' = -βS¶β\tContact rate\t0.1–0.4\t[3]");

        assertThat(model.project().parameters().get(0).assumed()).isTrue();
        assertThat(model.notes()).anyMatch(note -> note.contains("no single value for β"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0 \\le u_1(t) \\le 0.8, 0 \\leq u_2 \\leq 0.8",
                "0 ≤ u_1, u_2 ≤ 0.8",
                "u_1, u_2 \\in [0, 0.8]",
                "0 \\le u_i \\le 0.8, i = 1, 2",
                "U = \\{ (u_1, u_2) : 0 \\le u_i(t) \\le 0.8, t \\in [0, T] \\}"
            })
    void boundsAndAFinalCostAreRead(String bounds) {
        Project project =
                read("S' = -u_1 S - u_2 S¶\\min_{u} J(u_1,u_2) = 3S(T) + \\frac12\\int_0^T (S + u_1^2 + u_2^2)\\,\\mathrm{d}t¶"
                                + bounds)
                        .project();

        assertThat(project.controls())
                .extracting(control -> control.max().text())
                .containsExactly("0.8", "0.8");
        assertThat(project.objective().atEnd().evaluate(name -> 2)).isEqualTo(6);
        assertThat(project.objective().burden().evaluate(name -> 2)).isEqualTo(1);
    }

    @Test
    void vectorsAndReservoirsAreNotPeopleAndTheModelRuns() {
        Project project = read("""
                S_h' = -b S_h I_v/N_h - c S_h W/(1 + W) ¶ I_h' = b S_h I_v/N_h + c S_h W/(1 + W) - g I_h ¶ A' = g I_h - \\mu A/N
                S_v' = m N_v - b S_v I_h/N_h - m S_v ¶ I_v' = b S_v I_h/N_h - m I_v ¶ W' = x I_h - \\delta W""").project();

        assertThat(project.compartments())
                .filteredOn(item -> !item.counted())
                .extracting(Compartment::id)
                .containsExactly("S_v", "I_v", "W");
        assertThat(project.definitions())
                .extracting(item -> item.id() + " = " + item.formula())
                .containsExactlyInAnyOrder("N_h = S_h + I_h + A", "N = S_h + I_h + A", "N_v = S_v + I_v");
        assertThat(project.compartments().get(2).name()).isEqualTo("A");
        assertThat(Simulation.uncontrolled(Dynamics.of(project), Cancellation.NEVER)
                        .last()
                        .state()[4])
                .isPositive();
    }

    @Test
    void aRoleCanBeChanged() {
        Project project = PastedModel.of(
                        "S' = -βSI/N - vS\nI' = βSI/N\nv = 0.1",
                        Project.BLANK.time(),
                        Map.of("v", Role.CONTROL, "N", Role.PARAMETER, "I", Role.NOT_COUNTED))
                .project();

        assertThat(project.controls()).extracting(Control::id).containsExactly("v");
        assertThat(project.parameters()).extracting(Parameter::id).containsExactlyInAnyOrder("β", "N");
        assertThat(project.compartments()).extracting(Compartment::counted).containsExactly(true, false);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '‖', quoteCharacter = '`', textBlock = """
            R' = u S + u I \\theta I    ‖ I stands twice in one product
            R' = u S + u I              ‖ θ·I leaves I and arrives nowhere
            R' = u S + u I + \\gamma I  ‖ γ·I arrives in R, but leaves no compartment
            R' = u S + u I - \\theta I  ‖ is taken from R
            """)
    void aMisprintIsPointedOut(String last, String note) {
        String start = "S' = -\\beta SI - uS ¶ I' = \\beta SI - (u + \\theta + \\mu) I ¶ ";

        assertThat(read(start + last).notes()).anyMatch(one -> one.contains(note));
        assertThat(read(start + "R' = uS + uI + \\theta I").notes()).allMatch(one -> one.startsWith("The text "));
    }

    @Test
    void aWeakInfectorIsFoundUnderAFactorThatOutweighsIt() {
        Project project =
                read("S' = -b S (I + w A) e^{-k A} ¶ I' = p b S (I + w A) e^{-k A} - g I ¶ A' = (1 - p) b S (I + w A) e^{-k A} - h A ¶ b = 0.001, w = 0.01, k = 2, p = 0.5, g = 0.5, h = 0.005 ¶ S(0) = 1000, I(0) = 10, A(0) = 10")
                        .project();

        assertThat(Infections.marked(project).compartments()).containsExactlyInAnyOrder("I", "A");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '‖', quoteCharacter = '`', textBlock = """
    β = 1.1 × 10−5                                          ‖ 0.000011 ‖ ``
    β = 1 - 0.3                                             ‖ 0.7      ‖ ``
    β Rate for class 2 patients after 14 days 0.1 [4]       ‖ 0.1      ‖ ``
    Table 1¶β Contact rate 1 000 [12]                       ‖ 1000     ‖ ``
    with $\\beta = 1.2$ million per year.                   ‖ 1200000  ‖ per year
    $\\beta$\tRate\t$1/4$ day$^{-1}$                        ‖ 0.25     ‖ per day
    1/β\tPeriod\t5 days¶$S(0) + I(0)$\tAll\t3               ‖ 0.2      ‖ per day
    β\tRate\t0,7873                                        ‖ 0.7873   ‖ ``
            β\tSize\t258.639¶S(0)\tShare\t0,5                     ‖ 258639   ‖ ``
            Parameter\tβ\tS(0)¶Value\t0.1\t9                      ‖ 0.1      ‖ ``
            (β, S(0)) = (2, 990), where $x^* = (S^*, I^*)$          ‖ 2        ‖ ``
    """)
    void aValueIsReadWithItsUnit(String text, double value, String unit) {
        assertThat(read("S' = -βS¶" + text).project().parameters())
                .extracting(Parameter::value, Parameter::unit)
                .containsExactly(tuple(value, unit));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '‖', quoteCharacter = '`', textBlock = """
    β = 0.2–0.5                                   ‖ range
    \\beta = 0.5--0.2                             ‖ range
    β = 0.2 to 0.5                                ‖ range
            β = 2 × 105                                    ‖ power of ten
    β = (5 days)−1                                ‖ unit
    Maximize $J = \\int_0^{10} (S - u^2) dt$      ‖ maximised
    I' = d \\Delta I                              ‖ partial
    I' = βS/(1 + αI2)                             ‖ I^2
    """)
    void whatCouldBeMisreadIsRefused(String text, String reason) {
        assertThatThrownBy(() -> read("S' = -βS - uS¶" + text)).hasMessageContaining(reason);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "The control u is bounded between 0 and 0.8.",
                "where $\\beta$ is given by $c I/N$.",
                "where β is 0.3",
                "S(t) ≤ 0.4"
            })
    void whatIsLeftOutIsNamedByItsLine(String text) {
        assertThat(read("S' = -βS - uS¶" + text).notes())
                .anyMatch(note -> note.contains("line 2") && note.contains("left out"));
    }

    @Test
    void aLetterMayStandForTwoThingsAndTwoSignsForOne() {
        Project project =
                read("dS¶= -\\varepsilon S - uS,¶dt¶T' = uS¶J = \\int_0^T (S + u^2) dt, T = 20, ε = 0.5, S_0 = 9")
                        .project();

        assertThat(project.time().end()).isEqualTo(20);
        assertThat(project.parameters()).extracting(Parameter::value).containsExactlyInAnyOrder(0.5, 9.0);
        assertThat(project.compartments().get(0).initial().text()).isEqualTo("S_0");
    }

    @Test
    void bacteriaAreNotPeopleThoughTheyAreShedAtTheRateOfRecovery() {
        assertThat(read("S' = -βSB/N¶I' = βSB/N - ξI¶B' = ξI - δB")
                        .project()
                        .definition("N")
                        .orElseThrow()
                        .formula()
                        .text())
                .isEqualTo("S + I");
    }
}
