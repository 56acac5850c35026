package org.epihelm.report.diagram;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.epihelm.files.Samples;
import org.epihelm.model.Project;
import org.epihelm.report.Grouping;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DiagramLayoutTest {
    @ParameterizedTest
    @MethodSource("org.epihelm.files.Samples#names")
    void boxesStandInRowsAndNothingCrossesThem(String sample) {
        Project project = Samples.load(sample);
        DiagramGraph graph = DiagramGraph.of(project, Grouping.pools(project, Grouping.ALL));
        check(graph);
        check(graph.withoutRates());
    }

    private static void check(DiagramGraph graph) {
        DiagramLayout layout = DiagramLayout.of(graph);

        for (Rectangle2D box : layout.boxes()) {
            assertThat(layout.boxes())
                    .allMatch(other ->
                            other.getY() == box.getY() || Math.abs(other.getY() - box.getY()) > box.getHeight())
                    .filteredOn(box::intersects)
                    .hasSize(1);
        }
        for (int i = 0; i < graph.links().size(); i++) {
            DiagramGraph.Link link = graph.links().get(i);
            List<Point2D> points = layout.routes().get(i).points();
            for (int box = 0; box < graph.boxes(); box++) {
                Rectangle2D area = layout.boxes().get(box);
                assertThat(area.intersects(layout.routes().get(i).label()))
                        .as("the label of %s", link)
                        .isFalse();
                for (int k = 1; k < points.size() && box != link.from() && box != link.to(); k++) {
                    assertThat(area.intersectsLine(new Line2D.Double(points.get(k - 1), points.get(k))))
                            .as("the arrow %s", link)
                            .isFalse();
                }
            }
        }
    }
}
