package org.epihelm.app.figure;

import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.stream.IntStream;

/** Shares a rectangle among equal tiles, with no gaps: the rows differ by at most one tile, and each fills the width. */
record Tiling(int count, int rows) {
    static final double LEAST_WIDTH = 185;
    static final double LEAST_HEIGHT = 132;

    /** Charts read best at about this width to height. */
    private static final double IDEAL_SHAPE = 1.5;

    /** Rows of unequal tiles count as this much misfit. */
    private static final double UNEVEN = 0.6;

    /** Picks the best shape among the tilings that fit, or the lowest if none does. */
    static Tiling of(int count, double width, double height) {
        int fewestRows = Math.max(1, (int) Math.ceil(count / Math.max(1, Math.floor(width / LEAST_WIDTH))));
        Tiling best = new Tiling(count, fewestRows);
        for (int rows = fewestRows + 1; rows <= count && height / rows >= LEAST_HEIGHT; rows++) {
            Tiling other = new Tiling(count, rows);
            best = other.misfit(width, height) < best.misfit(width, height) ? other : best;
        }
        return best;
    }

    List<Rectangle2D> places(double width, double height) {
        return IntStream.range(0, rows)
                .boxed()
                .<Rectangle2D>flatMap(row -> IntStream.range(0, tilesIn(row))
                        .mapToObj(i -> new Rectangle2D.Double(
                                i * width / tilesIn(row), row * height / rows, width / tilesIn(row), height / rows)))
                .toList();
    }

    int tilesIn(int row) {
        return count / rows + (row < count % rows ? 1 : 0);
    }

    private double misfit(double width, double height) {
        return IntStream.of(0, rows - 1)
                        .mapToDouble(row ->
                                Math.abs(Math.log(width / Math.max(1, tilesIn(row)) / (height / rows) / IDEAL_SHAPE)))
                        .sum()
                + (count % rows == 0 ? 0 : UNEVEN);
    }
}
