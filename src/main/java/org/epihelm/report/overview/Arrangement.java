package org.epihelm.report.overview;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.epihelm.Internal;

/**
 * Where the parts of the overview go: the large chart above its lanes, and beside them the diagram above the small charts.
 *
 * @param diagramHeight gives the height that suits the diagram at a width, or is absent if there is no side column
 */
@Internal
public record Arrangement(int lanes, int tiles, Optional<DoubleUnaryOperator> diagramHeight) {
    private static final double SIDE_SHARE = 0.44;
    private static final double WIDEST_SIDE = 720;
    private static final double LANE_SHARE = 0.17;
    private static final double ALL_LANES = 0.52;
    private static final double TIME_AXIS = 24;
    private static final double MOST_FOR_THE_DIAGRAM = 0.5;
    private static final double LEAST_TILE_WIDTH = 135;
    private static final double LEAST_TILE_HEIGHT = 92;

    /** Lists the places of the diagram, the large chart, the lanes, and as many small charts as fit. */
    public List<Rectangle2D> places(double width, double height) {
        double side = diagramHeight.isPresent() ? Math.min(WIDEST_SIDE, SIDE_SHARE * width) : 0;
        double left = width - side;
        double top = diagramHeight
                .map(of ->
                        tiles == 0 ? height : Math.min(MOST_FOR_THE_DIAGRAM * height, of.applyAsDouble(side - 16) + 20))
                .orElse(0.0);
        List<Rectangle2D> places = new ArrayList<>();
        diagramHeight.ifPresent(any -> places.add(new Rectangle2D.Double(left, 0, side - 4, top)));
        double lane = Math.min(LANE_SHARE + (lanes == 1 ? 0.08 : 0), ALL_LANES / Math.max(1, lanes)) * height;
        double main = height - (lanes == 0 ? 0 : lanes * lane + TIME_AXIS);
        places.add(new Rectangle2D.Double(0, 0, left, main));
        for (int i = 0; i < lanes; i++) {
            places.add(new Rectangle2D.Double(0, main + i * lane, left, lane + (i == lanes - 1 ? TIME_AXIS : 0)));
        }
        int mostColumns = (int) Math.max(1, Math.min(3, side / LEAST_TILE_WIDTH));
        int shown = (int) Math.min(tiles, mostColumns * Math.max(1, Math.floor((height - top) / LEAST_TILE_HEIGHT)));
        int columns = shown <= 2 ? 1 : shown <= 4 ? Math.min(2, mostColumns) : mostColumns;
        int rows = (shown + columns - 1) / columns;
        for (int row = 0; row < rows; row++) {
            int across = shown / rows + (row < shown % rows ? 1 : 0);
            for (int i = 0; i < across; i++) {
                places.add(new Rectangle2D.Double(
                        left + i * (side - 4) / across,
                        top + row * (height - top - 4) / rows,
                        (side - 4) / across,
                        (height - top - 4) / rows));
            }
        }
        return places;
    }
}
