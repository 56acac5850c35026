package org.epihelm.report.chart;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.epihelm.model.Horizon;
import org.epihelm.report.Chart;
import org.epihelm.report.Clock;
import org.epihelm.report.Figure;
import org.epihelm.report.Plate;
import org.epihelm.report.plates.EigenvaluePlate;
import org.epihelm.report.plates.PointPlot;
import org.junit.jupiter.api.Test;

class ChartFrameTest {
    private static final Clock FROM_THE_START = new Clock(new Horizon(100, "day", null));
    private static final Clock UNDER_WAY = new Clock(FROM_THE_START.horizon().withNow(30));

    @Test
    void todayIsMarkedOnlyOnAnAxisOfTimeThatHasOne() {
        assertThat(text(over(Chart.Axis.time(UNDER_WAY)))).contains("today");
        assertThat(List.of(
                        over(new Chart.Axis("Level", -50, 50, null)),
                        over(new Chart.Axis("Time", -50, 50, FROM_THE_START)),
                        Figure.of(
                                new EigenvaluePlate("Eigenvalues", List.of(new Complex(-1), new Complex(2)), UNDER_WAY),
                                Plate.Angle.USUAL),
                        Figure.of(
                                new PointPlot(
                                        "Frontier",
                                        "averted",
                                        "effort",
                                        List.of(
                                                new PointPlot.Spot("a", 0, 0, true, false),
                                                new PointPlot.Spot("b", 50, 1, true, false))),
                                Plate.Angle.USUAL)))
                .allSatisfy(figure -> assertThat(text(figure)).doesNotContain("today"));
    }

    private static Figure over(Chart.Axis axis) {
        return Figure.of(new Chart("key", "Title", "", axis, Chart.Scale.LINEAR, List.of(), List.of()));
    }

    private static String text(Figure figure) {
        return new String(figure.svg(), UTF_8);
    }
}
