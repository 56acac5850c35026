package org.epihelm.report;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import java.util.ArrayList;
import java.util.List;

/** Measures, shortens and draws single lines of text. */
final class Pen {
    private static final FontRenderContext CONTEXT = new FontRenderContext(null, true, false);

    private Pen() {}

    static double width(String text, Font font) {
        return font.getStringBounds(text, CONTEXT).getWidth();
    }

    /** Cuts text to a width, with an ellipsis. */
    static String fit(String text, Font font, double width) {
        double full = width(text, font);
        if (full <= width) {
            return text;
        }
        for (int keep = (int) Math.min(text.length() - 1.0, text.length() * width / full + 2); keep > 0; keep--) {
            String cut = text.substring(0, keep).stripTrailing() + "…";
            if (width(cut, font) <= width) {
                return cut;
            }
        }
        return "";
    }

    static List<String> wrap(String text, Font font, double width) {
        List<String> lines = new ArrayList<>();
        String line = "";
        for (String word : text.split(" ", -1)) {
            String longer = line.isEmpty() ? word : line + " " + word;
            if (!line.isEmpty() && width(longer, font) > width) {
                lines.add(line);
                line = word;
            } else {
                line = longer;
            }
        }
        lines.add(line);
        return lines;
    }

    static void write(Graphics2D graphics, String text, Font font, Color colour, double x, double baseline) {
        graphics.setFont(font);
        graphics.setColor(colour);
        graphics.drawString(text, (float) x, (float) baseline);
    }

    static void centre(Graphics2D graphics, String text, Font font, Color colour, double x, double baseline) {
        write(graphics, text, font, colour, x - width(text, font) / 2, baseline);
    }
}
