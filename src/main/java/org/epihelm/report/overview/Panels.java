package org.epihelm.report.overview;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.model.Project;
import org.epihelm.report.Chart;
import org.epihelm.report.Clock;
import org.epihelm.report.Overview;
import org.epihelm.report.chart.ChartLook;
import org.epihelm.report.headline.Postponement;

/**
 * The charts of an overview by their weight: a large one, lanes for the controls on its time axis, and small ones.
 *
 * @param choices all that could be the large one
 */
@Internal
public record Panels(Chart main, List<Chart> lanes, List<Chart> tiles, List<Chart> choices) {
    private static final String AFTER = "after ";
    private static final String CLOSE_UP = "close-up";

    private static final int USUAL_TILES = 6;
    private static final int MOST_TILES = 12;

    /**
     * Picks the large chart and arranges the rest.
     *
     * @param wanted the key of the large chart, or nothing for the one that says most
     * @param closeUp says of the large chart whether its controlled curve gets a lane of its own
     */
    public static Panels of(Overview overview, String wanted, boolean afterTheEnd, Predicate<Chart> closeUp) {
        List<Chart> later = afterTheEnd ? Postponement.charts(overview.study(), overview.group()) : List.of();
        List<Chart> all = later.isEmpty() ? overview.charts() : later;
        Chart chosen = Stream.of(wanted, leading(overview).key())
                .flatMap(key -> all.stream().filter(chart -> plainKey(chart).equals(key)))
                .findFirst()
                .orElse(all.get(0));
        List<Chart> lanes = new ArrayList<>();
        if (closeUp.test(chosen)) {
            lanes.add(new Chart(
                    CLOSE_UP,
                    "With control",
                    "on a scale of its own",
                    chosen.x(),
                    Chart.Scale.LINEAR,
                    chosen.series().subList(0, 1),
                    List.of(),
                    chosen.bands().stream()
                            .filter(band -> !band.name().isEmpty())
                            .limit(1)
                            .toList()));
        }
        ControlLanes.of(overview)
                .forEach(lane -> lanes.add(
                        later.isEmpty()
                                ? lane
                                : lifted(lane, chosen.x(), overview.study().project())));
        return new Panels(
                overview.study().hasControl() ? chosen.withLegend() : solid(chosen),
                lanes,
                small(all, chosen)
                        .map(chart -> overview.study().hasControl() ? chart : solid(chart))
                        .map(chart ->
                                chart.scale() == Chart.Scale.EITHER ? chart.withScale(Chart.Scale.READABLE) : chart)
                        .toList(),
                all);
    }

    public static Panels of(Overview overview) {
        return of(overview, "", false, Chart::liesFlat);
    }

    /** Returns the key that a chart has whether or not it runs on past the horizon. */
    public static String plainKey(Chart chart) {
        return plainKey(chart.key());
    }

    public static String plainKey(String key) {
        return key.startsWith(AFTER) ? key.substring(AFTER.length()) : key;
    }

    public boolean hasCloseUp() {
        return !lanes.isEmpty() && lanes.get(0).key().equals(CLOSE_UP);
    }

    /** Lists the large chart and the lanes, from the top down. */
    public List<Panel> stack() {
        return Stream.concat(
                        Stream.of(new Panel(main, lanes.isEmpty() ? ChartLook.MAIN_ALONE : ChartLook.MAIN)),
                        IntStream.range(0, lanes.size())
                                .mapToObj(i -> new Panel(
                                        lanes.get(i), i == lanes.size() - 1 ? ChartLook.LAST_LANE : ChartLook.LANE)))
                .toList();
    }

    public List<Panel> all() {
        return Stream.concat(stack().stream(), tiles.stream().map(tile -> new Panel(tile, ChartLook.TILE)))
                .toList();
    }

    /** The other compartments, and as many further charts as fill the usual number. */
    private static Stream<Chart> small(List<Chart> all, Chart large) {
        List<Chart> others =
                all.stream().filter(chart -> !chart.key().equals(large.key())).toList();
        long pools = others.stream()
                .filter(chart -> plainKey(chart).startsWith("pool "))
                .count();
        return others.stream()
                .sorted(Comparator.comparing(chart ->
                        plainKey(chart).startsWith("pool ") ? 0 : chart.key().equals("reproduction") ? 1 : 2))
                .limit(Math.min(MOST_TILES, Math.max(pools, USUAL_TILES)));
    }

    /** A compartment under a limit says most, then one that is fitted to data, and otherwise the infectious. */
    private static Chart leading(Overview overview) {
        List<Chart> pools = overview.charts().stream()
                .filter(chart -> chart.key().startsWith("pool "))
                .toList();
        return Stream.concat(
                        pools.stream().filter(chart -> !chart.levels().isEmpty()),
                        pools.stream()
                                .filter(chart ->
                                        chart.series().stream().anyMatch(series -> series.line() == Chart.Line.DOTS)))
                .findFirst()
                .orElseGet(overview::telling);
    }

    private static Chart lifted(Chart lane, Chart.Axis axis, Project project) {
        return new Chart(
                lane.key(),
                lane.title(),
                lane.unit() + "; lifted on "
                        + new Clock(project.time()).moment(project.time().end()),
                axis,
                lane.scale(),
                lane.series(),
                lane.levels(),
                lane.bands());
    }

    /** With no control to tell it from, the one run need not be dashed. */
    public static Chart solid(Chart chart) {
        return chart.withSeries(chart.series().stream()
                .map(one -> one.line() == Chart.Line.DASHED
                        ? new Chart.Series(one.name(), one.curve(), one.hue(), Chart.Line.SOLID, one.listed())
                        : one)
                .toList());
    }
}
