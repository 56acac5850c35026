package org.epihelm.publishing.interactive;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.awt.geom.Point2D;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.epihelm.report.Chart;
import org.epihelm.report.Clock;
import org.epihelm.report.Headline;
import org.epihelm.report.Hue;
import org.epihelm.report.Palette;
import org.epihelm.report.Sentences;
import org.epihelm.report.Viewport;
import org.epihelm.report.chart.Thinning;
import org.epihelm.report.chart.Ticks;
import org.epihelm.simulation.Curve;

/** Writes answers as the page's script reads them. Frames of charts and curves that recur are written once. */
final class AnswerJson {
    /** Curves are thinned as if drawn at this size in pixels, each on a scale of its own. */
    private static final double WIDTH = 700;

    private static final double HEIGHT = 250;

    /** A position across is a whole number of these parts of the axis. */
    private static final int PARTS = 10_000;

    private static final MathContext DIGITS = new MathContext(4);
    private static final int WIDE_TICKS = 9;
    private static final int NARROW_TICKS = 4;

    private final Map<JsonNode, Integer> shared = new LinkedHashMap<>();

    /** Lists what the answers so far refer to by position. */
    ArrayNode shared() {
        return array().addAll(shared.keySet());
    }

    /** Counts the characters that one more answer like this adds to a page: its own, and those of its curves. */
    static long sizeOf(PageAnswer answer) {
        AnswerJson writer = new AnswerJson();
        return writer.of(answer).toString().length()
                + writer.shared.keySet().stream()
                        .filter(JsonNode::isArray)
                        .mapToLong(curve -> curve.toString().length())
                        .sum();
    }

    ObjectNode of(PageAnswer answer) {
        ObjectNode node = JsonNodeFactory.instance
                .objectNode()
                .put("finding", answer.finding())
                .put("warning", answer.slide().warning());
        answer.cautions().stream().map(text -> share(TextNode.valueOf(text))).forEach(node.putArray("cautions")::add);
        ArrayNode figures = node.putArray("figures");
        for (Headline line : answer.slide().headlines()) {
            figures.addObject()
                    .put("label", line.label())
                    .put("value", line.value())
                    .put("note", line.note())
                    .put("doubtful", line.doubtful());
        }
        answer.slide().charts().stream().map(this::chart).forEach(node.putArray("charts")::add);
        return node;
    }

    private ObjectNode chart(Chart chart) {
        Viewport view = Viewport.whole(chart.withScale(Chart.Scale.LINEAR), false);
        ObjectNode node = JsonNodeFactory.instance
                .objectNode()
                .put("frame", share(frame(chart)))
                .put("low", rounded(view.low()))
                .put("high", rounded(view.high()));
        ArrayNode curves = node.putArray("curves");
        chart.series().forEach(series -> curves.add(curve(series.curve(), view, series.line() != Chart.Line.DOTS)));
        ArrayNode bands = node.putArray("bands");
        chart.bands()
                .forEach(band ->
                        bands.addArray().add(curve(band.low(), view, true)).add(curve(band.high(), view, true)));
        return node;
    }

    private static ObjectNode frame(Chart chart) {
        Chart.Axis x = chart.x();
        Clock clock = x.clock();
        ObjectNode node = JsonNodeFactory.instance
                .objectNode()
                .put("key", chart.key())
                .put("title", chart.title())
                .put("unit", chart.unit())
                .put("percent", chart.scale() == Chart.Scale.PERCENT)
                .put("across", clock != null && clock.hasDates() ? "" : x.label())
                .put("today", clock == null ? 0 : position(clock.horizon().now(), x));
        node.set("ticks", ticks(x, WIDE_TICKS));
        node.set("fewTicks", ticks(x, NARROW_TICKS));
        ArrayNode series = node.putArray("series");
        chart.series()
                .forEach(one -> coloured(series, one.listed() ? one.name() : "", one.hue())
                        .put("line", Sentences.word(one.line())));
        ArrayNode levels = node.putArray("levels");
        chart.levels()
                .forEach(level -> coloured(levels, level.label(), level.hue()).put("value", rounded(level.value())));
        ArrayNode bands = node.putArray("bands");
        chart.bands().forEach(band -> coloured(bands, band.name(), band.hue()));
        return node;
    }

    private static ObjectNode coloured(ArrayNode list, String name, Hue hue) {
        ObjectNode node = list.addObject().put("name", name);
        for (Palette palette : Palette.values()) {
            node.put(
                    Sentences.word(palette),
                    String.format(Locale.ROOT, "#%06x", palette.of(hue).getRGB() & 0xffffff));
        }
        return node;
    }

    private static ArrayNode ticks(Chart.Axis x, int most) {
        Clock clock = x.clock();
        ArrayNode ticks = array();
        (clock != null && clock.hasDates()
                        ? Ticks.dates(clock, x.from(), x.to(), most)
                        : Ticks.linear(x.from(), x.to(), most))
                .forEach(tick -> ticks.addArray().add(position(tick.value(), x)).add(tick.label()));
        return ticks;
    }

    /** A curve is written as position, value, position, value and so on. */
    private int curve(Curve curve, Viewport view, boolean joined) {
        int[] finite = IntStream.range(0, curve.times().length)
                .filter(i -> Double.isFinite(curve.values()[i]))
                .toArray();
        double highest = Arrays.stream(finite)
                .mapToDouble(i -> Math.abs(curve.values()[i]))
                .max()
                .orElse(0);
        double size = Math.max(1e-300, Math.min(highest, view.high() - view.low()));
        IntFunction<Point2D> drawn = i -> new Point2D.Double(
                WIDTH * (curve.times()[finite[i]] - view.from()) / (view.to() - view.from()),
                HEIGHT * curve.values()[finite[i]] / size);
        ArrayNode numbers = array();
        for (Point2D point : joined
                ? Thinning.of(finite.length, drawn)
                : IntStream.range(0, finite.length).mapToObj(drawn).toList()) {
            numbers.add(Math.round(PARTS * point.getX() / WIDTH)).add(rounded(size * point.getY() / HEIGHT));
        }
        return share(numbers);
    }

    private int share(JsonNode node) {
        return shared.computeIfAbsent(node, fresh -> shared.size());
    }

    private static long position(double value, Chart.Axis x) {
        return Math.round(PARTS * (value - x.from()) / (x.to() - x.from()));
    }

    private static BigDecimal rounded(double value) {
        return Double.isFinite(value) ? BigDecimal.valueOf(value).round(DIGITS).stripTrailingZeros() : BigDecimal.ZERO;
    }

    private static ArrayNode array() {
        return JsonNodeFactory.instance.arrayNode();
    }
}
