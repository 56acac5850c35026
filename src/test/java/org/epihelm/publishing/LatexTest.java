package org.epihelm.publishing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epihelm.Fixtures;
import org.epihelm.analysis.Meter;
import org.epihelm.engine.Engine;
import org.epihelm.formula.Expression;
import org.epihelm.formula.Formula;
import org.epihelm.formula.LatexLines;
import org.epihelm.model.Project;
import org.epihelm.report.Chart;
import org.epihelm.report.Figure;
import org.epihelm.report.Hue;
import org.epihelm.report.LatexText;
import org.epihelm.report.chart.Wording;
import org.epihelm.simulation.Curve;
import org.junit.jupiter.api.Test;

class LatexTest {
    @Test
    void theUsersTextStaysText() {
        String latex = LatexText.of("\\input{x} 50% of $a_b$ & #1 ~^ β₁ é 한 \n");
        assertThat(latex)
                .matches("\\p{ASCII}*")
                .doesNotContain("\\input", "\n")
                .contains("\\%", "\\&", "\\#", "\\_", "\\beta", "\\'{e}");
        assertThat(latex.chars().filter(c -> c == '$').count()).isEven();
    }

    @Test
    void aPaperHasItsPartsInOrderAndAFileForEachFigure() {
        Project project = Fixtures.parse(Fixtures.SIR)
                .with(draft -> draft.parameters.replaceAll(one -> one.withSource("Survey #2")));
        Map<String, byte[]> files = Latex.folder(Report.asPaper(
                Engine.of(project),
                EnumSet.of(Section.DIAGRAM, Section.ASSUMPTIONS, Section.THEORY, Section.EQUATIONS),
                Meter.NONE));
        String document = new String(files.get(Latex.DOCUMENT), UTF_8);
        assertThat(document)
                .containsSubsequence(
                        "\\section{The model}",
                        "\\figurehere{figure-01.pdf}",
                        "Survey \\#2",
                        "\\begin{theorem}[Positivity]",
                        "\\begin{proof}",
                        "\\section{The optimality system}",
                        "\\end{document}");
        assertThat(Pattern.compile("figure-\\d+\\.pdf").matcher(document).results())
                .isNotEmpty()
                .allSatisfy(name -> assertThat(new String(files.get(name.group()), UTF_8))
                        .startsWith("%PDF")
                        .doesNotContain("/Image"));
    }

    @Test
    void aLongFractionIsCutIntoShortPiecesThatLoseNothing() {
        String sum =
                IntStream.rangeClosed(1, 12).mapToObj(i -> "a_" + i + "*b_" + i).collect(Collectors.joining(" + "));
        List<String> pieces =
                LatexLines.pieces(Expression.of(Formula.parse("min(1, c*(" + sum + ")/(d*(1 + " + sum + ")))")));
        assertThat(pieces).allMatch(piece -> LatexLines.width(piece) < 45);
        assertThat(String.join(" ", pieces))
                .startsWith("\\min\\Big(1, c \\big(a_{1} b_{1} + a_{2}")
                .contains("b_{12}\\big) \\big/ \\big[d \\big(1 + a_{1}")
                .endsWith("b_{12}\\big)\\big]\\Big)");
    }

    @Test
    void aBracketStartsWithItsPositiveTerm() {
        assertThat(Expression.of(Formula.parse("a*(-1 + u)"))).hasToString("-a*(1 - u)");
    }

    @Test
    void aFiguresLabelsCanBeChanged() {
        double[] ends = {0, 1};
        Figure figure = Figure.of(new Chart(
                "",
                "Cases",
                "people",
                new Chart.Axis("Time", 0, 1, null),
                Chart.Scale.LINEAR,
                List.of(new Chart.Series("", new Curve(ends, ends), Hue.INK, Chart.Line.SOLID, false)),
                List.of()));
        List<Wording.Label> labels = Wording.labels(figure.drawing(), figure.width(), figure.height());
        assertThat(labels).extracting(Wording.Label::text).containsExactly("Cases", "people", "Time");
        assertThat(new String(
                        figure.worded(Map.of(labels.get(0), "Casos", labels.get(2), "Tiempo"), "Personas")
                                .svg(),
                        UTF_8))
                .contains("Casos", "Tiempo", "Personas")
                .doesNotContain("Cases", ">Time");
    }
}
