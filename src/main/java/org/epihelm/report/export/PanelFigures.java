package org.epihelm.report.export;

import java.awt.Graphics2D;
import java.awt.Stroke;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.epihelm.Internal;
import org.epihelm.report.Chart;
import org.epihelm.report.ChartDrawing;
import org.epihelm.report.Drawing;
import org.epihelm.report.Figure;
import org.epihelm.report.Palette;
import org.epihelm.report.Viewport;
import org.epihelm.report.chart.ChartLook;
import org.epihelm.report.chart.Pen;
import org.epihelm.report.chart.Strokes;
import org.epihelm.report.overview.Arrangement;
import org.epihelm.report.overview.Panel;
import org.epihelm.report.overview.Panels;

/** Figures of several charts. */
@Internal
public final class PanelFigures {
    private static final double MAIN_HEIGHT = 260;
    private static final double LANE_HEIGHT = 85;
    private static final double PANEL_WIDTH = 320;
    private static final double PANEL_HEIGHT = 215;
    private static final double LEGEND = 24;
    private static final int MOST_PANELS = 26;

    private PanelFigures() {}

    /** The large chart above the controls, on one time axis. */
    public static Figure stack(Panels panels, boolean logarithmic) {
        Drawing drawing = (graphics, width, height, palette) -> paint(
                graphics,
                panels.stack(),
                new Arrangement(panels.lanes().size(), 0, Optional.empty()).places(width, height),
                logarithmic,
                palette);
        return new Figure(
                panels.main().title() + (panels.lanes().isEmpty() ? "" : " and the controls"),
                drawing,
                Figure.WIDTH,
                MAIN_HEIGHT + LANE_HEIGHT * panels.lanes().size(),
                "");
    }

    /** Lettered panels in rows, as a paper prints them, with one legend for the two runs. */
    public static Figure lettered(List<Chart> all, boolean logarithmic) {
        List<Chart> charts = all.subList(0, Math.min(MOST_PANELS, all.size()));
        int columns = charts.size() <= 1 ? 1 : charts.size() <= 6 || charts.size() == 8 ? 2 : 3;
        int rows = (charts.size() + columns - 1) / columns;
        boolean paired =
                charts.stream().anyMatch(chart -> !chart.withLegend().series().equals(chart.series()));
        double foot = paired ? LEGEND : 0;
        List<Panel> panels = IntStream.range(0, charts.size())
                .mapToObj(i -> {
                    Chart chart = charts.get(i);
                    return new Panel(
                            new Chart(
                                    chart.key(),
                                    "(" + (char) ('a' + i) + ") " + chart.title(),
                                    chart.unit(),
                                    chart.x(),
                                    chart.scale(),
                                    chart.series(),
                                    chart.levels(),
                                    chart.bands()),
                            ChartLook.WHOLE);
                })
                .toList();
        Drawing drawing = (graphics, width, height, palette) -> {
            double down = (height - foot) / rows;
            paint(
                    graphics,
                    panels,
                    IntStream.range(0, panels.size())
                            .<Rectangle2D>mapToObj(i -> new Rectangle2D.Double(
                                    i % columns * width / columns,
                                    Math.floorDiv(i, columns) * down,
                                    width / columns,
                                    down))
                            .toList(),
                    logarithmic,
                    palette);
            if (paired) {
                key(graphics, "With control", Strokes.SOLID, width / 2 - 115, height - 9, palette);
                key(graphics, "Without control", Strokes.DASHED, width / 2 + 5, height - 9, palette);
            }
        };
        return new Figure("Panels", drawing, columns * PANEL_WIDTH, rows * PANEL_HEIGHT + foot, "");
    }

    static void paint(
            Graphics2D graphics, List<Panel> panels, List<Rectangle2D> places, boolean logarithmic, Palette palette) {
        for (int i = 0; i < Math.min(panels.size(), places.size()); i++) {
            Chart chart = panels.get(i).chart();
            Rectangle2D place = places.get(i);
            Pen.place(
                    graphics,
                    new ChartDrawing(
                            chart,
                            Viewport.whole(chart, logarithmic),
                            panels.get(i).look()),
                    place.getX(),
                    place.getY(),
                    place.getWidth(),
                    place.getHeight(),
                    palette);
        }
    }

    private static void key(Graphics2D graphics, String name, Stroke stroke, double x, double y, Palette palette) {
        graphics.setColor(palette.ink);
        graphics.setStroke(stroke);
        graphics.draw(new Line2D.Double(x, y - 4, x + 22, y - 4));
        Pen.write(graphics, name, Palette.FONT, palette.ink, x + 27, y);
    }
}
