package org.epihelm.report.chart;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.epihelm.Internal;
import org.epihelm.report.Drawing;
import org.epihelm.report.Palette;

/** Writes a drawing as a PDF of one page. Its letters are outlines, so it needs no fonts. */
@Internal
public final class VectorPdf {
    private static final double POINTS_PER_UNIT = 0.75;

    private VectorPdf() {}

    public static byte[] of(Drawing drawing, double width, double height) {
        PDRectangle size = new PDRectangle((float) (POINTS_PER_UNIT * width), (float) (POINTS_PER_UNIT * height));
        try (PDDocument document = new PDDocument()) {
            PdfBoxGraphics2D graphics = new PdfBoxGraphics2D(document, size);
            graphics.scale(POINTS_PER_UNIT, POINTS_PER_UNIT);
            Raster.paint(drawing, graphics, width, height, Palette.LIGHT);
            graphics.dispose();
            PDPage page = new PDPage(size);
            document.addPage(page);
            try (PDPageContentStream content = new PDPageContentStream(document, page)) {
                content.drawForm(graphics.getXFormObject());
            }
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            document.save(bytes);
            return bytes.toByteArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
