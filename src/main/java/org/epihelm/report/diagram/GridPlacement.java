package org.epihelm.report.diagram;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.model.Position;

/** Puts the boxes of a diagram on a grid, as papers do: the course of the disease in one row, and its branches below it. */
@Internal
public final class GridPlacement {
    /** With more boxes than this, no arrangement can be read, and they fill rows in their order. */
    private static final int MOST_ARRANGED = 60;

    private static final double LEAST_GAP = 26;
    private static final double AROUND_LABEL = 16;
    private static final double ROW_GAP = 62;
    private static final double BARE_ROW_GAP = 28;
    private static final double BOWED_ROW_GAP = 42;
    private static final int[] ROWS_TRIED = {1, -1, 2, -2};
    private static final double[] SHIFTS_TRIED = {0, 0.5, -0.5, 1};

    private record Cell(double column, int row) {}

    private final DiagramGraph graph;
    private final List<SortedSet<Integer>> forward = new ArrayList<>();
    private final List<SortedSet<Integer>> neighbours = new ArrayList<>();
    private final Map<Integer, Cell> cells = new HashMap<>();

    private GridPlacement(DiagramGraph graph) {
        this.graph = graph;
        for (int box = 0; box < graph.boxes(); box++) {
            forward.add(new TreeSet<>());
            neighbours.add(new TreeSet<>());
        }
        graph.links().stream().filter(DiagramGraph.Link::isInner).forEach(link -> {
            forward.get(link.from()).add(link.to());
            neighbours.get(link.from()).add(link.to());
            neighbours.get(link.to()).add(link.from());
        });
    }

    /** Returns the top left corner of each box. */
    public static List<Position> of(DiagramGraph graph) {
        GridPlacement placement = new GridPlacement(graph);
        if (graph.boxes() > MOST_ARRANGED || graph.links().stream().noneMatch(DiagramGraph.Link::isInner)) {
            int columns = Math.max(4, (int) Math.sqrt(graph.boxes()));
            IntStream.range(0, graph.boxes())
                    .forEach(box -> placement.cells.put(box, new Cell(box % columns, box / columns)));
        } else {
            placement.arrange();
        }
        return placement.positions();
    }

    private void arrange() {
        BitSet seen = new BitSet();
        IntStream.range(0, graph.boxes()).forEach(box -> dropReturns(box, seen, new BitSet()));
        for (int first = 0; first < graph.boxes(); first++) {
            if (!cells.containsKey(first)) {
                Map<Integer, Cell> part = connectedTo(first);
                int top = cells.values().stream()
                                .mapToInt(cell -> cell.row() + 1)
                                .max()
                                .orElse(0)
                        - part.values().stream().mapToInt(Cell::row).min().orElse(0);
                part.forEach((box, cell) -> cells.put(box, new Cell(cell.column(), cell.row() + top)));
            }
        }
    }

    /** Takes out the flows that close a circle, such as waning immunity. */
    private void dropReturns(int box, BitSet seen, BitSet path) {
        if (!seen.get(box)) {
            seen.set(box);
            path.set(box);
            forward.get(box).removeIf(path::get);
            List.copyOf(forward.get(box)).forEach(next -> dropReturns(next, seen, path));
            path.clear(box);
        }
    }

    private Map<Integer, Cell> connectedTo(int first) {
        List<Integer> course = new ArrayList<>(longestFrom(first, new HashMap<>()));
        // A stage that some skip, such as the hospital, is a branch.
        for (int i = course.size() - 2; i > 0; i--) {
            if (!graph.central().contains(course.get(i))
                    && forward.get(course.get(i - 1)).contains(course.get(i + 1))) {
                course.remove(i);
            }
        }
        Map<Integer, Cell> part = new HashMap<>();
        course.forEach(box -> part.put(box, new Cell(part.size(), 0)));
        while (true) {
            ToIntFunction<Integer> ties = box ->
                    (int) neighbours.get(box).stream().filter(part::containsKey).count();
            Optional<Integer> next = IntStream.range(0, graph.boxes())
                    .boxed()
                    .filter(box -> !part.containsKey(box) && ties.applyAsInt(box) > 0)
                    .max(Comparator.comparingInt(ties));
            if (next.isEmpty()) {
                return part;
            }
            part.put(
                    next.get(),
                    near(
                            neighbours.get(next.get()).stream()
                                    .filter(part::containsKey)
                                    .map(part::get)
                                    .toList(),
                            part.values()));
        }
    }

    private List<Integer> longestFrom(int box, Map<Integer, List<Integer>> known) {
        List<Integer> path = known.get(box);
        if (path == null) {
            List<Integer> rest = forward.get(box).stream()
                    .map(next -> longestFrom(next, known))
                    .max(Comparator.<List<Integer>>comparingLong(way -> way.stream()
                                    .filter(graph.central()::contains)
                                    .count())
                            .thenComparingInt(List::size))
                    .orElse(List.of());
            path = Stream.concat(Stream.of(box), rest.stream()).toList();
            known.put(box, path);
        }
        return path;
    }

    private static Cell near(List<Cell> tied, Collection<Cell> taken) {
        double column =
                Math.rint(2 * tied.stream().mapToDouble(Cell::column).average().orElse(0)) / 2;
        IntStream rows = IntStream.concat(
                tied.stream().mapToInt(Cell::row).filter(row -> row != 0),
                IntStream.concat(Arrays.stream(ROWS_TRIED), IntStream.range(3, 4 + taken.size())));
        return rows.boxed()
                .flatMap(row -> Arrays.stream(SHIFTS_TRIED).mapToObj(shift -> new Cell(column + shift, row)))
                .filter(cell -> taken.stream()
                        .noneMatch(other -> other.row() == cell.row() && Math.abs(other.column() - cell.column()) < 1))
                .findFirst()
                .orElseThrow();
    }

    /** Each gap between columns is as wide as the labels that cross it need. */
    private List<Position> positions() {
        double[] gaps = new double
                [2
                        + (int) cells.values().stream()
                                .mapToDouble(Cell::column)
                                .max()
                                .orElse(0)];
        Arrays.fill(gaps, LEAST_GAP);
        graph.links().stream().filter(DiagramGraph.Link::isInner).forEach(link -> {
            Cell from = cell(link.from());
            Cell to = cell(link.to());
            double left = Math.min(from.column(), to.column());
            if (from.row() == to.row() && Math.abs(from.column() - to.column()) == 1) {
                for (int gap = (int) Math.max(0, Math.floor(left)); gap <= Math.max(0, Math.ceil(left)); gap++) {
                    gaps[gap] = Math.max(gaps[gap], link.labelWidth() + AROUND_LABEL);
                }
            }
        });
        double pitch = DiagramLayout.BOX_HEIGHT
                + (graph.links().stream().allMatch(link -> link.label().isEmpty())
                                && !graph.links().isEmpty()
                        ? (bowsBetweenRows() ? BOWED_ROW_GAP : BARE_ROW_GAP)
                        : ROW_GAP);
        if (graph.links().stream().noneMatch(DiagramGraph.Link::isInner)) {
            Arrays.fill(gaps, DiagramLayout.BOX_WIDTH);
        }
        return IntStream.range(0, graph.boxes())
                .mapToObj(this::cell)
                .map(cell -> {
                    int whole = (int) Math.max(0, Math.floor(cell.column()));
                    double x = Arrays.stream(gaps, 0, whole).sum()
                            + (cell.column() - whole) * gaps[whole]
                            + cell.column() * DiagramLayout.BOX_WIDTH;
                    return new Position(Math.rint(x), cell.row() * pitch);
                })
                .toList();
    }

    /** Says whether an arrow skips a box in a row that has other rows on both sides. */
    private boolean bowsBetweenRows() {
        IntSummaryStatistics rows = cells.values().stream().mapToInt(Cell::row).summaryStatistics();
        return graph.links().stream().filter(DiagramGraph.Link::isInner).anyMatch(link -> {
            Cell from = cell(link.from());
            Cell to = cell(link.to());
            return from.row() == to.row()
                    && Math.abs(from.column() - to.column()) > 1
                    && from.row() > rows.getMin()
                    && from.row() < rows.getMax();
        });
    }

    private Cell cell(int box) {
        return Objects.requireNonNull(cells.get(box));
    }
}
