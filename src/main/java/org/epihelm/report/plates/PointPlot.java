package org.epihelm.report.plates;

import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.epihelm.Internal;
import org.epihelm.analysis.Span;
import org.epihelm.report.Chart;
import org.epihelm.report.ChartDrawing;
import org.epihelm.report.Drawing;
import org.epihelm.report.Hue;
import org.epihelm.report.Palette;
import org.epihelm.report.Pickable;
import org.epihelm.report.Plate;
import org.epihelm.report.Table;
import org.epihelm.report.Viewport;
import org.epihelm.report.chart.Pen;

/** Labelled points, of which the filled ones are joined in their order. A label with no room is left out. */
@Internal
public record PointPlot(String title, String xLabel, String yLabel, List<Spot> spots) implements Plate {
    private static final double REACH = 14;
    private static final double GAP = 7;
    private static final double LINE = 13;

    /** Labels that stand closer than this read as one heap. */
    private static final double AIR = 12;

    private static final double MARGIN = 0.08;

    public record Spot(String label, double x, double y, boolean joined, boolean marked) {}

    @Override
    public Drawing drawing(Angle angle) {
        return new Painter();
    }

    @Override
    public double shape() {
        return 0.55;
    }

    @Override
    public Table table() {
        return new Table(
                List.of("Point", xLabel, yLabel),
                spots.stream()
                        .map(spot -> Table.row(spot.label(), spot.x(), spot.y()))
                        .toList());
    }

    private Span span(ToDoubleFunction<Spot> coordinate) {
        DoubleSummaryStatistics all = spots.stream().mapToDouble(coordinate).summaryStatistics();
        double size = Math.max(all.getMax() - all.getMin(), 1e-3 * Math.abs(all.getMax()));
        double margin = size > 0 ? MARGIN * size : 1;
        return new Span(all.getMin() - margin, all.getMax() + margin);
    }

    private final class Painter implements Pickable {
        private List<Point2D> places = List.of();

        @Override
        public void paint(Graphics2D graphics, double width, double height, Palette palette) {
            Span across = span(Spot::x);
            Span up = span(Spot::y);
            ChartDrawing axes = new ChartDrawing(
                    new Chart(
                            title,
                            title,
                            yLabel,
                            new Chart.Axis(xLabel, across.from(), across.to(), null),
                            Chart.Scale.LINEAR,
                            List.of(),
                            List.of()),
                    new Viewport(across.from(), across.to(), up.from(), up.to(), false));
            axes.paint(graphics, width, height, palette);
            places = spots.stream().map(spot -> axes.locate(spot.x(), spot.y())).toList();
            List<Point2D> joined = IntStream.range(0, spots.size())
                    .filter(i -> spots.get(i).joined())
                    .mapToObj(places::get)
                    .toList();
            List<Line2D> lines = IntStream.range(1, joined.size())
                    .<Line2D>mapToObj(i -> new Line2D.Double(joined.get(i - 1), joined.get(i)))
                    .toList();
            graphics.setColor(palette.of(Hue.compartment(0)));
            graphics.setStroke(new BasicStroke(1.6f));
            lines.forEach(graphics::draw);
            List<Shape> taken = new ArrayList<>(lines);
            places.forEach(place -> taken.add(new Rectangle2D.Double(place.getX() - 4, place.getY() - 4, 8, 8)));
            List<Integer> order = IntStream.range(0, spots.size())
                    .boxed()
                    .sorted(Comparator.comparing(
                            i -> spots.get(i).marked() ? 0 : spots.get(i).joined() ? 1 : 2))
                    .toList();
            order.forEach(i -> label(graphics, i, axes.plotArea(), taken, palette));
            for (int k = order.size() - 1; k >= 0; k--) {
                Spot spot = spots.get(order.get(k));
                Pen.dot(
                        graphics,
                        places.get(order.get(k)),
                        palette.of(spot.marked() ? Hue.compartment(2) : spot.joined() ? Hue.compartment(0) : Hue.MUTED),
                        spot.joined() ? null : palette.paper);
            }
        }

        @Override
        public OptionalInt pointAt(double x, double y) {
            return IntStream.range(0, places.size())
                    .filter(i -> places.get(i).distance(x, y) < REACH)
                    .boxed()
                    .sorted(Comparator.comparingDouble(i -> places.get(i).distance(x, y)))
                    .mapToInt(Integer::intValue)
                    .findFirst();
        }

        private static double distance(Rectangle2D box, Point2D point) {
            return point.distance(
                    Math.max(box.getMinX(), Math.min(box.getMaxX(), point.getX())),
                    Math.max(box.getMinY(), Math.min(box.getMaxY(), point.getY())));
        }

        private void label(Graphics2D graphics, int index, Rectangle2D plot, List<Shape> taken, Palette palette) {
            String text = spots.get(index).label();
            double width = Pen.width(text, Palette.FONT);
            Point2D at = places.get(index);
            for (double y : new double[] {-LINE / 2, GAP - 2, 2 - GAP - LINE, 0}) {
                for (double x : new double[] {GAP, -GAP - width, -width / 2}) {
                    Rectangle2D box = new Rectangle2D.Double(at.getX() + x, at.getY() + y, width, LINE);
                    if (box.getMinX() >= plot.getMinX()
                            && box.getMaxX() <= plot.getMaxX() + GAP
                            && box.getMaxY() <= plot.getMaxY() + 1
                            && taken.stream().noneMatch(other -> other.intersects(box))
                            && places.stream()
                                    .allMatch(other ->
                                            other.distance(at) < 1 || distance(box, other) >= distance(box, at))) {
                        taken.add(new Rectangle2D.Double(
                                box.getX() - AIR, box.getY() - AIR / 2, width + 2 * AIR, LINE + AIR));
                        Pen.write(
                                graphics,
                                text,
                                Palette.FONT,
                                spots.get(index).joined() ? palette.ink : palette.muted,
                                box.getX(),
                                box.getMaxY() - 3);
                        return;
                    }
                }
            }
        }
    }
}
