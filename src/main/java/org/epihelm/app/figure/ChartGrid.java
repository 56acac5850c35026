package org.epihelm.app.figure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import javafx.geometry.Orientation;
import javafx.scene.Node;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.Region;
import javafx.util.Subscription;
import org.epihelm.app.state.Viewing;
import org.epihelm.app.state.Workbench;
import org.epihelm.report.Chart;
import org.epihelm.report.Plate;
import org.jspecify.annotations.Nullable;

/** Charts and plates that fill their space. A chart can be enlarged. A lead picture may share a top row with the first. */
public final class ChartGrid extends Region {
    private static final double LEAST_TOP_HEIGHT = 180;
    private static final double TOP_SHARE = 0.36;
    private static final double LEAD_SHARE = 0.64;

    private final Workbench workbench;
    private final Exporter export;
    private final Map<String, ChartView> views = new LinkedHashMap<>();
    private final List<PlateView> plates = new ArrayList<>();
    private final Map<String, Brush> brushes = new HashMap<>();
    private final Subscription following;
    private @Nullable IntConsumer onPick;
    private @Nullable Region lead;
    private boolean leadHasNeighbour;
    private @Nullable ChartView enlarged;

    public ChartGrid(Workbench workbench, Exporter export) {
        this.workbench = workbench;
        this.export = export;
        Viewing viewing = workbench.viewing();
        following = Subscription.combine(
                viewing.zoom().subscribe((was, now) -> refit()),
                viewing.logarithmic().subscribe((was, now) -> refit()),
                viewing.dark().subscribe((was, now) -> refit()),
                workbench.document().dragging().subscribe((was, dragging) -> {
                    if (!dragging) {
                        refit();
                    }
                }),
                viewing.cursor().subscribe((was, now) -> views.values().forEach(ChartView::placeMarks)));
        setOnKeyPressed(event -> {
            if (event.getCode() == KeyCode.ESCAPE && restore()) {
                event.consume();
            }
        });
    }

    /** Puts {@code picture} on a row of its own at the top, beside the first chart if {@code withNeighbour}. */
    public void setLead(Region picture, boolean withNeighbour) {
        lead = picture;
        leadHasNeighbour = withNeighbour;
    }

    /** Hears which point of a plate is clicked. */
    public void setOnPick(IntConsumer action) {
        onPick = action;
    }

    /** Lets the user draw on the chart with this key. */
    public void setBrush(String key, Brush brush) {
        brushes.put(key, brush);
    }

    /** Puts an enlarged chart back among the others, and says whether there was one. */
    public boolean restore() {
        if (enlarged == null) {
            return false;
        }
        toggleSize(enlarged);
        return true;
    }

    /** Stops listening to the workbench, so that the grid can be dropped. */
    public void release() {
        following.unsubscribe();
    }

    public List<Exhibit> exhibits() {
        return Stream.concat(
                        views.values().stream().map(ChartView::exhibit),
                        plates.stream().map(PlateView::exhibit))
                .toList();
    }

    public void show(List<Chart> charts, List<Plate> others) {
        plates.subList(Math.min(others.size(), plates.size()), plates.size()).clear();
        for (int i = 0; i < others.size(); i++) {
            if (i == plates.size()) {
                plates.add(new PlateView(others.get(i), workbench.viewing(), export));
                plates.get(i).setOnPick(onPick);
            } else {
                plates.get(i).show(others.get(i));
            }
        }
        Map<String, ChartView> before = new HashMap<>(views);
        views.clear();
        for (Chart chart : charts) {
            ChartView view = before.get(chart.key());
            if (view == null) {
                view = new ChartView(chart, workbench.viewing(), export, this::toggleSize);
                Optional.ofNullable(brushes.get(chart.key())).ifPresent(view::setBrush);
            } else {
                view.show(chart, workbench.document().dragging().get());
            }
            views.put(chart.key(), view);
        }
        if (!views.containsValue(enlarged)) {
            enlarged = null;
        }
        fill();
    }

    @Override
    public Orientation getContentBias() {
        return Orientation.HORIZONTAL;
    }

    @Override
    protected double computeMinHeight(double width) {
        if (enlarged != null) {
            return Tiling.LEAST_HEIGHT;
        }
        int rows = Tiling.of(tiled().size(), width < 0 ? getWidth() : width, 0).rows();
        return (lead == null ? 0 : LEAST_TOP_HEIGHT) + rows * Tiling.LEAST_HEIGHT;
    }

    @Override
    protected double computePrefHeight(double width) {
        return computeMinHeight(width);
    }

    @Override
    protected double computePrefWidth(double height) {
        return Tiling.LEAST_WIDTH;
    }

    @Override
    protected void layoutChildren() {
        double width = getWidth();
        if (enlarged != null) {
            place(enlarged, 0, 0, width, getHeight());
            return;
        }
        double top = 0;
        if (lead != null) {
            double spare = getHeight() - computeMinHeight(width);
            top = Math.max(LEAST_TOP_HEIGHT, Math.min(TOP_SHARE * getHeight(), LEAST_TOP_HEIGHT + spare));
            double split = leadHasNeighbour ? LEAD_SHARE * width : width;
            place(lead, 0, 0, split, top);
            if (leadHasNeighbour) {
                place(views.values().iterator().next(), split, 0, width, top);
            }
        }
        Iterator<Region> next = tiled().iterator();
        Tiling tiling = Tiling.of(tiled().size(), width, getHeight() - top);
        double height = (getHeight() - top) / tiling.rows();
        for (int row = 0; row < tiling.rows(); row++) {
            int tiles = tiling.tilesIn(row);
            for (int i = 0; i < tiles; i++) {
                place(
                        next.next(),
                        i * width / tiles,
                        top + row * height,
                        (i + 1) * width / tiles,
                        top + (row + 1) * height);
            }
        }
    }

    private List<Region> tiled() {
        return Stream.<Region>concat(views.values().stream().skip(leadHasNeighbour ? 1 : 0), plates.stream())
                .toList();
    }

    private void place(Region tile, double left, double top, double right, double bottom) {
        double x = snapPositionX(left);
        double y = snapPositionY(top);
        tile.resizeRelocate(x, y, snapPositionX(right) - x, snapPositionY(bottom) - y);
    }

    private void toggleSize(ChartView view) {
        enlarged = enlarged == null ? view : null;
        fill();
        view.requestFocus();
    }

    private void fill() {
        List<Node> wanted = enlarged != null
                ? List.of(enlarged)
                : Stream.of(Stream.ofNullable(lead), views.values().stream(), plates.stream())
                        .<Node>flatMap(tiles -> tiles)
                        .toList();
        if (!wanted.equals(getChildren())) {
            getChildren().setAll(wanted);
        }
    }

    private void refit() {
        views.values().forEach(view -> view.show(view.chart(), false));
        plates.forEach(PlateView::repaint);
    }
}
