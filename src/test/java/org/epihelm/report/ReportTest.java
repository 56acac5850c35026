package org.epihelm.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.stream.Stream;
import org.epihelm.control.ClassicSweep;
import org.epihelm.control.Monitor;
import org.epihelm.control.Solution;
import org.epihelm.control.sweep.TextbookSweep;
import org.epihelm.files.Samples;
import org.epihelm.model.Project;
import org.epihelm.report.diagram.DiagramGraph;
import org.epihelm.report.diagram.DiagramLayout;
import org.epihelm.report.export.RunTables;
import org.epihelm.simulation.Cancellation;
import org.epihelm.simulation.Curve;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ReportTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "21887966; 21.9\u00a0M",
                "1234.5; 1,230",
                "0.25; 0.25",
                "3e-8; 3e−8",
                "999999.9; 1\u00a0M",
                "-0.0; 0",
                "NaN; –"
            })
    void writesNumbersForPeople(double value, String text) {
        assertThat(Numbers.brief(value)).isEqualTo(text);
    }

    @Test
    void neverRoundsAChangeToAllOfIt() {
        assertThat(Numbers.change(1, 1e-9)).isEqualTo("−99.9%");
        assertThat(Numbers.change(1, 0)).isEqualTo("−100%");
    }

    @Test
    void textInACsvFileStaysText() {
        Table table = new Table(List.of("name", "value"), List.of(List.of("=SUM(A1), \"x\"", -1.5)));
        assertThat(new String(table.csv(Table.Dialect.COMMA), UTF_8))
                .isEqualTo("\uFEFFname,value\r\n\"'=SUM(A1), \"\"x\"\"\",-1.5\r\n");
    }

    @Test
    void aLogScaleSurvivesZeros() {
        Viewport viewport = Viewport.whole(chart(0, 0.02, 50), true);
        assertThat(List.of(viewport.low(), viewport.high())).containsExactly(0.01, 100.0);
        assertThat(Viewport.whole(chart(0, 0, 0), true).logarithmic()).isFalse();
    }

    @Test
    void anAxisHoldsStillWhileTheCurveFitsIt() {
        Viewport first = Viewport.whole(chart(0, 10, 0), false);
        assertThat(first.holdFor(Viewport.whole(chart(0, 6, 0), false))).isEqualTo(first);
        assertThat(first.holdFor(Viewport.whole(chart(0, 12, 0), false)).high()).isGreaterThan(12);
    }

    @Test
    void aGroupedModelIsShownAsItsTotals() {
        Project project = Samples.load("age-16.json");
        assertThat(Grouping.groups(project)).hasSize(16);
        assertThat(Grouping.pools(project, Grouping.ALL))
                .extracting(Grouping.Pool::symbol)
                .containsExactly("S", "E", "I", "R");
    }

    @ParameterizedTest
    @MethodSource("org.epihelm.files.Samples#names")
    void noBoxOrLabelOfADiagramCoversAnother(String sample) {
        Project project = Samples.load(sample);
        DiagramLayout layout = DiagramLayout.of(DiagramGraph.of(project, Grouping.pools(project, Grouping.ALL)));
        List<Rectangle2D> areas = Stream.concat(
                        layout.boxes().stream(), layout.routes().stream().map(DiagramLayout.Route::label))
                .toList();
        for (int i = 0; i < areas.size(); i++) {
            assertThat(areas.subList(0, i)).noneMatch(areas.get(i)::intersects);
        }
    }

    @Test
    void anExportOfAFailedSolveSaysSo() {
        Project project = Samples.load("stqir-central-java.json");
        Solution failed = TextbookSweep.solve(project, ClassicSweep.Options.TEXTBOOK, Monitor.NONE);
        assertThat(Sentences.warning(Study.of(project, failed, Cancellation.NEVER)))
                .startsWith("Not an optimum.");
        assertThat(new String(RunTables.controls(project, failed).csv(Table.Dialect.COMMA), UTF_8))
                .contains("not converged");
    }

    private static Chart chart(double... values) {
        Chart.Series series =
                new Chart.Series("y", new Curve(new double[] {0, 1, 2}, values), Hue.INK, Chart.Line.SOLID, false);
        return new Chart("y", "y", "", new Chart.Axis("x", 0, 2, null), Chart.Scale.EITHER, List.of(series), List.of());
    }
}
