package org.epihelm.report.export;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.epihelm.Internal;
import org.epihelm.report.Diagram;
import org.epihelm.report.Drawing;
import org.epihelm.report.Figure;
import org.epihelm.report.Headline;
import org.epihelm.report.Overview;
import org.epihelm.report.Palette;
import org.epihelm.report.Sentences;
import org.epihelm.report.Study;
import org.epihelm.report.chart.Pen;
import org.epihelm.report.chart.Raster;
import org.epihelm.report.overview.Arrangement;
import org.epihelm.report.overview.Panels;

/** The diagram, and the whole overview on a page, for print. */
@Internal
public final class Sheet {
    private static final double WIDTH = 1_280;
    private static final double MARGIN = 20;
    private static final double BOARD = 620;
    private static final double HEADING = 152;
    private static final double LINE = 16;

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
            Pen.place(graphics, diagram.at(time), 8, MARGIN, width - 16, height - MARGIN - 8, palette);
        };
        return new Figure("Diagram", captioned, zoom * diagram.width() + 16, zoom * diagram.height() + MARGIN + 8, "");
    }

    public static byte[] overview(Overview overview, double time, boolean logarithmic) {
        Panels panels = Panels.of(overview, "", false, chart -> !logarithmic && chart.liesFlat());
        double inner = WIDTH - 2 * MARGIN;
        List<String> notes = notes(
                        overview,
                        time,
                        overview.charts().size() - 1 - panels.tiles().size())
                .stream()
                .flatMap(note -> Pen.wrap(note, Palette.FONT, inner).stream())
                .toList();
        double notesTop = HEADING + BOARD + MARGIN;
        Drawing page = (graphics, width, height, palette) -> {
            heading(graphics, overview, palette);
            Pen.place(
                    graphics,
                    (board, across, down, colours) -> {
                        List<Rectangle2D> places = new Arrangement(
                                        panels.lanes().size(),
                                        panels.tiles().size(),
                                        Optional.of(overview.diagram().heights()))
                                .places(across, down);
                        Rectangle2D first = places.get(0);
                        Pen.place(
                                board,
                                overview.diagram().at(time),
                                first.getX(),
                                first.getY(),
                                first.getWidth(),
                                first.getHeight(),
                                colours);
                        PanelFigures.paint(board, panels.all(), places.subList(1, places.size()), logarithmic, colours);
                    },
                    MARGIN,
                    HEADING,
                    inner,
                    BOARD,
                    palette);
            for (int i = 0; i < notes.size(); i++) {
                Pen.write(graphics, notes.get(i), Palette.FONT, palette.ink, MARGIN, notesTop + i * LINE);
            }
        };
        return Raster.png(page, WIDTH, notesTop + notes.size() * LINE + 4, Figure.PRINT_DPI);
    }

    private static void heading(Graphics2D graphics, Overview overview, Palette palette) {
        Study study = overview.study();
        double inner = WIDTH - 2 * MARGIN;
        Pen.write(graphics, Pen.fit(study.project().about().title(), TITLE, inner), TITLE, palette.ink, MARGIN, 34);
        boolean trusted = Sentences.warning(study).isEmpty();
        Pen.write(
                graphics,
                Pen.fit(trusted ? study.project().about().source() : Sentences.warning(study), Palette.FONT, inner),
                Palette.FONT,
                trusted ? palette.muted : palette.alarm,
                MARGIN,
                52);
        Pen.write(graphics, Pen.fit(overview.finding(), FIGURE, inner), FIGURE, palette.ink, MARGIN, 78);
        List<Headline> headlines = Headline.fewest(overview.headlines(), MOST_HEADLINES);
        for (int i = 0; i < headlines.size(); i++) {
            Headline headline = headlines.get(i);
            double x = MARGIN + i * inner / headlines.size();
            Pen.write(graphics, headline.label(), Palette.FONT, palette.muted, x, 102);
            Pen.write(graphics, headline.value(), FIGURE, palette.ink, x, 122);
            Pen.write(
                    graphics,
                    headline.note(),
                    Palette.FONT,
                    headline.doubtful() ? palette.alarm : palette.muted,
                    x,
                    138);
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
                .forEach(limit -> notes.add(limit.limit().name() + ": " + Sentences.limit(study, limit)));
        notes.addAll(overview.cautions());
        return notes;
    }
}
