package org.epihelm.report.plates;

import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.epihelm.Internal;
import org.epihelm.report.Drawing;
import org.epihelm.report.Hue;
import org.epihelm.report.Numbers;
import org.epihelm.report.Palette;
import org.epihelm.report.Plate;
import org.epihelm.report.Table;
import org.epihelm.report.chart.Pen;

/** Bars to either side of zero, the longest at the top. Those of length zero are left out. */
@Internal
public record Tornado(String title, String unit, List<String> names, double[] values) implements Plate {
    private static final double HEADING = 44;
    private static final double LEAST_ROW = 16;
    private static final double MOST_ROW = 60;
    private static final double VALUE_ROOM = 62;

    @Override
    public Drawing drawing(Angle angle) {
        List<Integer> order = IntStream.range(0, values.length)
                .filter(i -> Math.abs(values[i]) > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -Math.abs(values[i])))
                .toList();
        return (graphics, width, height, palette) -> {
            List<Integer> shown =
                    order.subList(0, (int) Math.max(0, Math.min(order.size(), (height - HEADING - 8) / LEAST_ROW)));
            String note = order.isEmpty()
                    ? "No parameter has any effect."
                    : unit
                            + (shown.size() < order.size()
                                    ? "; the largest " + shown.size() + " of " + order.size()
                                    : "");
            Pen.write(graphics, Pen.fit(title, Palette.BOLD, width - 16), Palette.BOLD, palette.ink, 8, 18);
            Pen.write(graphics, Pen.fit(note, Palette.FONT, width - 16), Palette.FONT, palette.muted, 8, 33);
            if (!shown.isEmpty()) {
                bars(graphics, shown, width, Math.min(MOST_ROW, (height - HEADING - 8) / shown.size()), palette);
            }
        };
    }

    @Override
    public double shape() {
        return Math.min(
                1.4,
                0.1
                        + 0.05
                                * (double) Arrays.stream(values)
                                        .filter(value -> Math.abs(value) > 0)
                                        .count());
    }

    @Override
    public Table table() {
        return new Table(
                List.of("Parameter", title),
                IntStream.range(0, values.length)
                        .mapToObj(i -> Table.row(names.get(i), values[i]))
                        .toList());
    }

    private void bars(Graphics2D graphics, List<Integer> shown, double width, double row, Palette palette) {
        double room = Math.min(
                0.45 * width,
                shown.stream()
                        .mapToDouble(i -> Pen.width(names.get(i), Palette.FONT))
                        .max()
                        .orElse(0));
        double low =
                Math.min(0, shown.stream().mapToDouble(i -> values[i]).min().orElse(0));
        double high =
                Math.max(0, shown.stream().mapToDouble(i -> values[i]).max().orElse(0));
        double left = room + 16 + (low < 0 ? VALUE_ROOM : 0);
        double scale = Math.max(1, width - VALUE_ROOM - left) / (high - low);
        double zero = left - low * scale;
        double y = HEADING;
        for (int i : shown) {
            String name = Pen.fit(names.get(i), Palette.FONT, room);
            String value = Numbers.brief(values[i]);
            double end = zero + values[i] * scale;
            double baseline = y + row / 2 + 4;
            Pen.write(graphics, name, Palette.FONT, palette.ink, 8 + room - Pen.width(name, Palette.FONT), baseline);
            graphics.setColor(palette.of(Hue.compartment(values[i] > 0 ? 2 : 0)));
            graphics.fill(
                    new Rectangle2D.Double(Math.min(zero, end), y + 0.18 * row, Math.abs(end - zero), 0.64 * row));
            Pen.write(
                    graphics,
                    value,
                    Palette.FONT,
                    palette.muted,
                    values[i] > 0 ? end + 4 : end - 4 - Pen.width(value, Palette.FONT),
                    baseline);
            y += row;
        }
        graphics.setColor(palette.muted);
        graphics.setStroke(new BasicStroke(1));
        graphics.draw(new Line2D.Double(zero, HEADING, zero, y));
    }
}
