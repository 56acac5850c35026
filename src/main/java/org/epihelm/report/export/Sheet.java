package org.epihelm.report.export;

import java.awt.Font;
import java.awt.Graphics2D;
import java.util.ArrayList;
import java.util.List;
import org.epihelm.Internal;
import org.epihelm.report.Chart;
import org.epihelm.report.ChartDrawing;
import org.epihelm.report.Diagram;
import org.epihelm.report.Drawing;
import org.epihelm.report.Figure;
import org.epihelm.report.Headline;
import org.epihelm.report.Overview;
import org.epihelm.report.Palette;
import org.epihelm.report.Sentences;
import org.epihelm.report.Study;
import org.epihelm.report.Viewport;
import org.epihelm.report.chart.Pen;

/** The diagram, and the whole overview on a page, for print. */
@Internal
public final class Sheet {
    private static final double WIDTH = 1_120;
    private static final double MARGIN = 20;
    private static final double ROW = 220;
    private static final double TOP_ROW = 260;
    private static final double HEADING = 128;
    private static final double LINE = 16;

    /** A page holds no more charts than this, which keeps the image within the memory of a small heap. */
    private static final int MOST_CHARTS = 32;

    private static final int MOST_HEADLINES = 6;
    private static final double WIDEST_DIAGRAM = 1_600;
    private static final Font TITLE = Palette.BOLD.deriveFont(18f);
    private static final Font FIGURE = Palette.BOLD.deriveFont(16f);

    private Sheet() {}

    public static Figure diagram(Overview overview, double time) {
        Diagram diagram = overview.diagram();
        double zoom = Math.min(1, WIDEST_DIAGRAM / Math.max(diagram.width(), diagram.height()));
        String caption = (overview.study().hasControl() ? "With control, " : "Without control, ")
                + overview.study().clock().moment(time);
        Drawing captioned = (graphics, width, height, palette) -> {
            Pen.write(graphics, caption, Palette.FONT, palette.muted, 8, LINE);
            place(graphics, diagram.at(time), 8, MARGIN, width - 16, height - MARGIN - 8, palette);
        };
        return new Figure("Diagram", captioned, zoom * diagram.width() + 16, zoom * diagram.height() + MARGIN + 8, "");
    }

    public static byte[] overview(Overview overview, double time, boolean logarithmic) {
        List<Chart> charts = overview.charts()
                .subList(0, Math.min(MOST_CHARTS, overview.charts().size()));
        int columns = charts.size() > 9 || charts.size() % 4 == 0 || charts.size() == 7 ? 4 : 3;
        int rows = (charts.size() + columns - 1) / columns;
        double inner = WIDTH - 2 * MARGIN;
        List<String> notes = notes(overview, time, overview.charts().size() - charts.size()).stream()
                .flatMap(note -> Pen.wrap(note, Palette.FONT, inner).stream())
                .toList();
        double notesTop = HEADING + TOP_ROW + rows * ROW + MARGIN;
        Drawing page = (graphics, width, height, palette) -> {
            heading(graphics, overview, palette);
            double diagramWidth = overview.controls().isPresent() ? 0.62 * inner : inner;
            place(graphics, overview.diagram().at(time), MARGIN, HEADING, diagramWidth, TOP_ROW, palette);
            overview.controls()
                    .ifPresent(chart -> place(
                            graphics,
                            drawing(chart, false),
                            MARGIN + diagramWidth,
                            HEADING,
                            inner - diagramWidth,
                            TOP_ROW,
                            palette));
            for (int i = 0; i < charts.size(); i++) {
                int row = i / columns;
                double cell = inner / Math.min(columns, charts.size() - row * columns);
                place(
                        graphics,
                        drawing(charts.get(i), logarithmic),
                        MARGIN + i % columns * cell,
                        HEADING + TOP_ROW + row * ROW,
                        cell,
                        ROW,
                        palette);
            }
            for (int i = 0; i < notes.size(); i++) {
                Pen.write(graphics, notes.get(i), Palette.FONT, palette.ink, MARGIN, notesTop + i * LINE);
            }
        };
        return Raster.png(page, WIDTH, notesTop + notes.size() * LINE + 4, Figure.PRINT_DPI);
    }

    /** Returns the line that an export of this study must carry, or nothing. */
    public static String warning(Study study) {
        return study.solution().converged() ? "" : "Not an optimum. " + Sentences.problem(study.solution());
    }

    private static void heading(Graphics2D graphics, Overview overview, Palette palette) {
        Study study = overview.study();
        double inner = WIDTH - 2 * MARGIN;
        Pen.write(graphics, Pen.fit(study.project().about().title(), TITLE, inner), TITLE, palette.ink, MARGIN, 34);
        boolean trusted = study.solution().converged();
        Pen.write(
                graphics,
                Pen.fit(trusted ? study.project().about().source() : warning(study), Palette.FONT, inner),
                Palette.FONT,
                trusted ? palette.muted : palette.alarm,
                MARGIN,
                52);
        List<Headline> headlines = Headline.fewest(overview.headlines(), MOST_HEADLINES);
        for (int i = 0; i < headlines.size(); i++) {
            Headline headline = headlines.get(i);
            double x = MARGIN + i * inner / headlines.size();
            Pen.write(graphics, headline.label(), Palette.FONT, palette.muted, x, 78);
            Pen.write(graphics, headline.value(), FIGURE, palette.ink, x, 98);
            Pen.write(
                    graphics,
                    headline.note(),
                    Palette.FONT,
                    headline.doubtful() ? palette.alarm : palette.muted,
                    x,
                    114);
        }
    }

    private static List<String> notes(Overview overview, double time, int leftOut) {
        Study study = overview.study();
        List<String> notes = new ArrayList<>();
        notes.add((study.hasControl() ? "Solid: with control. Dashed: without. Figures read without → with. " : "")
                + "The diagram shows " + study.clock().moment(time) + "."
                + (leftOut > 0 ? " " + leftOut + " more charts are left out." : ""));
        notes.add(Sentences.verdict(study.stability()));
        study.solution()
                .limits()
                .forEach(limit -> notes.add(limit.limit().name() + ": " + Sentences.limit(study.solution(), limit)));
        notes.addAll(overview.cautions());
        return notes;
    }

    private static Drawing drawing(Chart chart, boolean logarithmic) {
        return new ChartDrawing(chart, Viewport.whole(chart, logarithmic));
    }

    public static void place(
            Graphics2D graphics, Drawing drawing, double x, double y, double width, double height, Palette palette) {
        Graphics2D placed = (Graphics2D) graphics.create();
        placed.translate(x, y);
        drawing.paint(placed, width, height, palette);
        placed.dispose();
    }
}
