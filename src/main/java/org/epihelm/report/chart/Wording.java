package org.epihelm.report.chart;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.epihelm.Internal;
import org.epihelm.report.Drawing;
import org.epihelm.report.Palette;

/** Other words for the titles and axis labels of a figure. They travel with the graphics, and so reach every chart within it. */
@Internal
public final class Wording {
    /** What a label names. */
    public enum Role {
        TITLE,
        UNIT,
        AXIS
    }

    public record Label(Role role, String text) {}

    private static final RenderingHints.Key KEY = new RenderingHints.Key(0) {
        @Override
        public boolean isCompatibleValue(Object value) {
            return value instanceof Wording;
        }
    };
    private final Function<Label, String> words;

    private Wording(Function<Label, String> words) {
        this.words = words;
    }

    /** Returns a label as it is to be drawn. */
    public static String of(Graphics2D graphics, Role role, String text) {
        return graphics.getRenderingHint(KEY) instanceof Wording wording
                ? wording.words.apply(new Label(role, text))
                : text;
    }

    public static Drawing changed(Drawing drawing, Function<Label, String> words) {
        return (graphics, width, height, palette) -> {
            Graphics2D worded = (Graphics2D) graphics.create();
            worded.setRenderingHint(KEY, new Wording(words));
            drawing.paint(worded, width, height, palette);
            worded.dispose();
        };
    }

    /** Lists the labels that a drawing has at some size. */
    public static List<Label> labels(Drawing drawing, double width, double height) {
        Set<Label> found = new LinkedHashSet<>();
        Graphics2D unseen = new BufferedImage(1, 1, BufferedImage.TYPE_INT_ARGB).createGraphics();
        changed(drawing, label -> {
                    found.add(label);
                    return label.text();
                })
                .paint(unseen, width, height, Palette.LIGHT);
        unseen.dispose();
        return found.stream().filter(label -> !label.text().isEmpty()).toList();
    }
}
