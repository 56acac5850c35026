package org.epihelm.editing.paste;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epihelm.analysis.Derivation;
import org.epihelm.files.Samples;
import org.epihelm.formula.Expression;
import org.epihelm.formula.Formula;
import org.epihelm.formula.Notation;
import org.epihelm.formula.Script;
import org.epihelm.model.Flow;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.report.Equation;
import org.epihelm.report.ExplicitEquation;
import org.epihelm.report.Passage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Prints models in many styles, and reads them back. */
class RoundTripTest {
    private static final List<String> STATES = List.of("S", "E", "I_a", "I_s", "R");
    private static final List<String> CONSTANTS =
            List.of("beta", "mu_h", "gamma_1", "r", "K", "alpha", "d_2", "u_1", "b");

    private enum Style {
        TYPED,
        LATEX,
        TIGHT_LATEX,
        UNICODE,
        SPELT
    }

    /** A formula as it is typed, and in one style. */
    private record Printed(String typed, String styled) {}

    @ParameterizedTest
    @EnumSource(Style.class)
    void randomModelsAreReadAsTheyWerePrinted(Style style) {
        for (int seed = 0; seed < 120; seed++) {
            Random random = new Random(seed);
            List<Printed> rates =
                    STATES.stream().map(id -> sum(random, style, 0)).toList();
            String text = system(random, style, rates);
            PastedModel model = assertDoesNotThrow(() -> NotationsTest.read(text), text);

            assertThat(model.equations().keySet()).as(text).containsExactlyElementsOf(STATES);
            for (int i = 0; i < rates.size(); i++) {
                double meant = NotationsTest.value(
                        Project.BLANK, Formula.parse(rates.get(i).typed()));
                assertThat(NotationsTest.value(
                                model.project(), model.equations().get(STATES.get(i))))
                        .as("%s%n%s", text, model.equations())
                        .isCloseTo(meant, within(1e-9 * (1 + Math.abs(meant))));
            }
        }
    }

    @Test
    void ourOwnLatexOfEverySampleIsReadBack() {
        for (String name : Samples.names()) {
            Project project = Samples.load(name);
            Derivation derivation = Derivation.of(project).orElseThrow();
            Map<String, Expression> rates = new LinkedHashMap<>();
            project.compartments()
                    .forEach(item -> rates.put(item.id(), derivation.inline(derivation.change(item.id()), id -> true)));
            String latex = new Passage.Equations(
                            "",
                            rates.entrySet().stream()
                                    .map(one -> Equation.rate(one.getKey(), one.getValue()))
                                    .toList())
                    .latex();
            PastedModel model =
                    assertDoesNotThrow(() -> PastedModel.of(latex, project.time(), Map.of("N", Role.PARAMETER)), name);

            assertThat(model.equations().keySet()).as(name).containsExactlyElementsOf(rates.keySet());
            rates.forEach((id, rate) -> assertThat(
                            NotationsTest.value(Project.BLANK, model.equations().get(id)))
                    .as("%s: %s", name, model.equations().get(id))
                    .isCloseTo(NotationsTest.value(Project.BLANK, rate.toFormula()), within(1e-9)));
        }
    }

    @Test
    void spoiltTextGivesAModelOrAClearError() {
        Random random = new Random(7);
        for (int trial = 0; trial < 2_500; trial++) {
            String text = spoilt(random, trial);
            Throwable fault = catchThrowable(() -> ExplicitEquation.all(NotationsTest.read(text)));

            if (fault != null) {
                assertThat(fault)
                        .as("%s", text)
                        .isInstanceOf(ProjectException.class)
                        .message()
                        .doesNotContain("Exception", "null");
            }
        }
    }

    /** Prints a random model, and changes it in one to four places. */
    static String spoilt(Random random, int trial) {
        List<String> pieces = List.of(
                "{",
                "}",
                "(",
                ")",
                "[",
                "]",
                "\\",
                "_",
                "^",
                "$",
                "&",
                "=",
                "\n",
                ",",
                "'",
                "|",
                "\\frac",
                "\\int",
                "\\left",
                "\\begin{cases}",
                "\\end{cases}",
                "\\text{",
                "\\dot",
                "\\over ",
                "\\sqrt",
                "\\min",
                "dt",
                "(t)",
                "≤",
                "²",
                "₁",
                "\u0303",
                "\t",
                "1",
                " where ",
                "\\\\",
                "\\def",
                "%",
                "𝑆",
                "\\dv",
                "/",
                "*",
                " days");
        Style style = Style.values()[trial % Style.values().length];
        StringBuilder text = new StringBuilder(
                system(
                                random,
                                style,
                                STATES.stream().map(id -> sum(random, style, 1)).toList())
                        + "\nJ(u_1) = \\min \\int_0^T (R + u_1^2) dt + R(T), 0 \\le u_1 \\le 1\nr\tGrowth\t0.2\tday⁻¹\nf(x) = 2x, S(0) = 9");
        for (int change = 0; change <= trial % 4; change++) {
            int at = random.nextInt(text.length());
            text.replace(
                    at,
                    at + random.nextInt(3) * random.nextInt(4),
                    random.nextInt(4) == 0 ? "" : pieces.get(random.nextInt(pieces.size())));
        }
        return text.toString();
    }

    @Test
    void aModelOfAHundredEquationsIsRead() {
        assertThat(NotationsTest.read(hundredEquations()).project().flows())
                .hasSize(100)
                .filteredOn(Flow::infection)
                .hasSize(50);
    }

    static String hundredEquations() {
        return IntStream.range(0, 50)
                .mapToObj(i ->
                        "\\dot{S}_{%1$d} &= -\\beta_{%1$d} S_{%1$d} (I_{%1$d} + I_{%2$d}) \\\\\n\\dot{I}_{%1$d} &= \\beta_{%1$d} S_{%1$d} (I_{%1$d} + I_{%2$d}) - \\mu I_{%1$d} \\\\"
                                .formatted(i, (i + 1) % 50))
                .collect(Collectors.joining("\n"));
    }

    @Test
    void deepNestingIsRefused() {
        assertThatThrownBy(() -> NotationsTest.read("S' = " + "(".repeat(5_000) + "S" + ")".repeat(5_000)))
                .hasMessageContaining("nested more than 60 deep");
    }

    private static String system(Random random, Style style, List<Printed> rates) {
        boolean latex = style == Style.LATEX || style == Style.TIGHT_LATEX;
        List<String> lefts = latex
                ? List.of(
                        "\\frac{d%s}{dt}",
                        "\\dot{%s}",
                        "%s'(t)",
                        "\\dfrac{\\mathrm{d}%s(t)}{\\mathrm{d}t}",
                        "\\frac{d}{dt}%s",
                        "%s^{\\prime}")
                : List.of("d%s/dt", "%s'", style == Style.UNICODE ? "%s′(t)" : "d%s(t)/dt");
        String left = lefts.get(random.nextInt(lefts.size()));
        List<String> ends = latex
                ? List.of(" \\\\\n", ", \\label{a} \\\\[2mm]\n", " \\nonumber \\\\ ", ", \\qquad ")
                : List.of("\n", ",   (1)\n", "; ", " (2.3)\n");
        String body = IntStream.range(0, rates.size())
                .mapToObj(i -> left.formatted(name(STATES.get(i), style))
                        + (latex ? " &= " : " = ")
                        + rates.get(i).styled())
                .collect(Collectors.joining(ends.get(random.nextInt(ends.size()))));
        List<String> wraps = latex
                ? List.of(
                        "%s",
                        "\\begin{align*}\n%s\n\\end{align*}",
                        "$$\\begin{cases}%s\\end{cases}$$",
                        "\\[ \\left\\{ \\begin{aligned}%s.\\end{aligned} \\right. \\]")
                : List.of("%s", "%s.");
        return wraps.get(random.nextInt(wraps.size())).formatted(body);
    }

    private static Printed sum(Random random, Style style, int depth) {
        String typed = "";
        String styled = "";
        for (int k = 0, terms = 2 + random.nextInt(2); k < terms; k++) {
            String sign = k == 0 ? "" : random.nextBoolean() || depth > 0 ? " + " : " - ";
            Printed term = product(random, style, depth);
            typed += sign + term.typed();
            styled += (depth == 0 && k > 0 && random.nextInt(6) == 0 ? style == Style.LATEX ? " \\\\ & " : "\n" : "")
                    + (style == Style.UNICODE ? sign.replace('-', '−') : sign)
                    + term.styled();
        }
        return new Printed(typed, styled);
    }

    private static Printed product(Random random, Style style, int depth) {
        boolean latex = style == Style.LATEX || style == Style.TIGHT_LATEX;
        List<Printed> factors = new ArrayList<>();
        String constant = CONSTANTS.get(random.nextInt(CONSTANTS.size()));
        factors.add(new Printed(constant, name(constant, style)));
        for (int k = random.nextInt(3); k > 0; k--) {
            String state = STATES.get(random.nextInt(STATES.size()));
            String shown = name(state, style) + (random.nextInt(4) == 0 ? "(t)" : "");
            Printed inner = depth < 2 && random.nextInt(3) == 0 ? sum(random, style, depth + 1) : null;
            factors.add(
                    inner == null
                            ? random.nextInt(5) == 0
                                    ? new Printed(state + "^2", shown + (style == Style.UNICODE ? "²" : "^2"))
                                    : new Printed(state, shown)
                            : switch (random.nextInt(3)) {
                                case 0 ->
                                    new Printed(
                                            "(" + inner.typed() + ")",
                                            latex
                                                    ? "\\left(" + inner.styled() + "\\right)"
                                                    : "(" + inner.styled() + ")");
                                case 1 ->
                                    new Printed(
                                            state + "/(" + inner.typed() + ")",
                                            latex
                                                    ? "\\frac{" + shown + "}{" + inner.styled() + "}"
                                                    : shown + "/(" + inner.styled() + ")");
                                default ->
                                    new Printed(
                                            "exp(-(" + inner.typed() + "))",
                                            latex ? "e^{-(" + inner.styled() + ")}" : "exp(-(" + inner.styled() + "))");
                            });
        }
        String styled = factors.get(0).styled();
        for (Printed factor : factors.subList(1, factors.size())) {
            boolean word =
                    factor.styled().startsWith("e") || (style == Style.TIGHT_LATEX && styled.matches(".*\\\\[a-z]+"));
            styled += (style == Style.TYPED ? "*" : style == Style.LATEX || style == Style.SPELT || word ? " " : "")
                    + factor.styled();
        }
        return new Printed(factors.stream().map(Printed::typed).collect(Collectors.joining("*")), styled);
    }

    private static String name(String id, Style style) {
        return switch (style) {
            case TYPED, SPELT -> id;
            case UNICODE -> Notation.symbol(id);
            case LATEX -> Script.LATEX.symbol(id);
            case TIGHT_LATEX -> id.matches("[a-z]{2}.*") ? "\\" + id : id;
        };
    }
}
