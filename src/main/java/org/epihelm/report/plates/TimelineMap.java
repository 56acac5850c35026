package org.epihelm.report.plates;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.report.Chart;
import org.epihelm.report.ChartDrawing;
import org.epihelm.report.Clock;
import org.epihelm.report.Drawing;
import org.epihelm.report.Numbers;
import org.epihelm.report.Palette;
import org.epihelm.report.Plate;
import org.epihelm.report.Table;
import org.epihelm.report.Viewport;
import org.epihelm.report.chart.Pen;
import org.epihelm.report.chart.Ticks;
import org.epihelm.simulation.Curve;

/** A heat map of shares over time, with a row for each member of a group. The first is at the foot. */
@Internal
public record TimelineMap(String title, String unit, Clock clock, List<String> names, List<Curve> rows)
        implements Plate {
    private static final int COLUMNS = 180;
    private static final double KEY_ROOM = 56;
    private static final double KEY_WIDTH = 12;
    private static final double LINE = 12;

    /** The frame leaves this much for the labels of its rows, and a longer one gets at most the next. */
    private static final double LABEL_ROOM = 48;

    private static final double WIDEST_LABEL = 130;

    @Override
    public Drawing drawing(Angle angle) {
        double end = clock.horizon().end();
        double[][] cells = cells();
        double highest = Math.max(
                Double.MIN_NORMAL,
                Arrays.stream(cells).flatMapToDouble(Arrays::stream).max().orElse(0));
        Chart frame = new Chart("map", title, unit, Chart.Axis.time(clock), Chart.Scale.LINEAR, List.of(), List.of());
        List<String> labels = names.stream()
                .map(name -> Pen.fit(name, Palette.FONT, WIDEST_LABEL))
                .toList();
        double indent = Math.max(
                0,
                labels.stream()
                                .mapToDouble(label -> Pen.width(label, Palette.FONT))
                                .max()
                                .orElse(0)
                        - LABEL_ROOM);
        return (graphics, width, height, palette) -> {
            int stride = (int) Math.ceil(LINE * rows.size() / Math.max(LINE, height - 70));
            ChartDrawing axes = new ChartDrawing(
                    frame,
                    new Viewport(0, end, 0, rows.size(), false),
                    List.of(),
                    IntStream.range(0, rows.size())
                            .filter(row -> row % stride == 0)
                            .mapToObj(row -> new Ticks.Tick(row + 0.5, labels.get(row)))
                            .toList());
            Graphics2D moved = (Graphics2D) graphics.create();
            moved.translate(indent, 0);
            axes.paint(moved, width - indent - KEY_ROOM, height, palette);
            paintKey(moved, axes.plotArea(), highest, palette);
            // Smoothed edges would leave seams between the cells.
            moved.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_OFF);
            for (int row = 0; row < cells.length; row++) {
                for (int column = 0; column < COLUMNS; column++) {
                    Rectangle2D cell = new Rectangle2D.Double();
                    cell.setFrameFromDiagonal(
                            axes.locate(end * column / COLUMNS, row),
                            axes.locate(end * (column + 1) / COLUMNS, row + 1));
                    cell.add(cell.getMaxX() + (column < COLUMNS - 1 ? 1 : 0), cell.getMinY());
                    moved.setColor(ColourRamp.at(cells[row][column] / highest));
                    moved.fill(cell);
                }
            }
            moved.dispose();
        };
    }

    @Override
    public Table table() {
        double[][] cells = cells();
        return new Table(
                Stream.concat(Stream.of("time"), names.stream()).toList(),
                IntStream.range(0, COLUMNS)
                        .mapToObj(column -> Stream.<Object>concat(
                                        Stream.of(clock.horizon().end() * (column + 0.5) / COLUMNS),
                                        Arrays.stream(cells).map(row -> row[column]))
                                .toList())
                        .toList());
    }

    private double[][] cells() {
        double step = clock.horizon().end() / COLUMNS;
        return rows.stream()
                .map(row -> IntStream.range(0, COLUMNS)
                        .mapToDouble(column -> row.area(step * column, step * (column + 1)) / step)
                        .toArray())
                .toArray(double[][]::new);
    }

    private static void paintKey(Graphics2D graphics, Rectangle2D plot, double highest, Palette palette) {
        double left = plot.getMaxX() + 12;
        for (int row = 0; row < plot.getHeight(); row++) {
            graphics.setColor(ColourRamp.at(1 - row / plot.getHeight()));
            graphics.fill(new Rectangle2D.Double(left, plot.getMinY() + row, KEY_WIDTH, 1.5));
        }
        for (Ticks.Tick tick : Ticks.linear(0, highest, 5)) {
            Pen.write(
                    graphics,
                    Numbers.rounded(100 * tick.value(), 3) + "%",
                    Palette.FONT,
                    palette.muted,
                    left + KEY_WIDTH + 4,
                    plot.getMaxY() - tick.value() / highest * plot.getHeight() + 4);
        }
    }
}
