package org.epihelm.report;

import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.epihelm.formula.Notation;
import org.epihelm.model.Compartment;
import org.epihelm.model.Position;
import org.epihelm.model.Project;
import org.epihelm.report.diagram.DiagramDrawing;
import org.epihelm.report.diagram.DiagramGraph;
import org.epihelm.report.diagram.DiagramLayout;
import org.epihelm.report.diagram.FreeRouting;
import org.epihelm.report.diagram.GridPlacement;

/** The shapes of a diagram to edit, for a project that need not be valid: a box for each compartment, an arrow for each flow. */
public record Sketch(List<Rectangle2D> boxes, List<Arrow> arrows, Rectangle2D extent) {
    public static final double BOX_WIDTH = DiagramLayout.BOX_WIDTH;
    public static final double BOX_HEIGHT = DiagramLayout.BOX_HEIGHT;

    /** From one box to the next, with room for a rate between them. */
    private static final double COLUMN = 170;

    private static final double ROW = 105;

    public record Arrow(int flow, List<Point2D> points, String text, Rectangle2D label) {}

    public static Sketch of(Project project, List<Position> places) {
        DiagramGraph graph = DiagramGraph.inFull(project, places);
        DiagramLayout layout = FreeRouting.layOut(graph, places);
        List<Arrow> arrows = new ArrayList<>();
        for (int i = 0; i < graph.links().size(); i++) {
            DiagramGraph.Link link = graph.links().get(i);
            arrows.add(new Arrow(
                    link.flows().get(0),
                    layout.routes().get(i).points(),
                    link.label(),
                    layout.routes().get(i).label()));
        }
        return new Sketch(layout.boxes(), arrows, layout.extent());
    }

    /** Returns the picture of the same shapes. */
    public static DiagramDrawing drawing(Project project, List<Position> places) {
        DiagramGraph graph = DiagramGraph.inFull(project, places);
        return new DiagramDrawing(
                project.compartments().stream()
                        .map(item -> new DiagramDrawing.Box(
                                Notation.symbol(item.id()),
                                item.name().equals(item.id()) ? "" : item.name(),
                                Hue.of(item),
                                "",
                                0))
                        .toList(),
                graph.links(),
                FreeRouting.layOut(graph, places),
                Collections.nCopies(graph.links().size(), 0.25));
    }

    /** Returns each compartment's saved position. One without any goes below a neighbour, and if none has one, all are laid out. */
    public static List<Position> places(Project project) {
        List<Position> taken = new ArrayList<>(project.compartments().stream()
                .map(Compartment::position)
                .filter(Objects::nonNull)
                .toList());
        if (taken.isEmpty()) {
            return tidy(project);
        }
        List<Position> places = new ArrayList<>();
        for (Compartment compartment : project.compartments()) {
            Position place = compartment.position();
            if (place == null) {
                place = free(
                        taken,
                        neighbour(project, compartment)
                                .map(near -> new Position(near.x(), near.y() + ROW))
                                .orElseGet(() -> next(taken)));
                taken.add(place);
            }
            places.add(place);
        }
        return places;
    }

    /** Returns the place for one more box, to the right of the others. */
    public static Position next(List<Position> taken) {
        return taken.stream()
                .max(Comparator.comparingDouble(Position::x))
                .map(last -> new Position(last.x() + COLUMN, last.y()))
                .orElse(new Position(0, 0));
    }

    private static List<Position> tidy(Project project) {
        return GridPlacement.of(DiagramGraph.inFull(project, List.of()));
    }

    private static Optional<Position> neighbour(Project project, Compartment compartment) {
        return project.flows().stream()
                .filter(flow -> flow.touches(compartment.id()))
                .flatMap(flow -> project.compartments().stream().filter(other -> flow.touches(other.id())))
                .map(Compartment::position)
                .filter(Objects::nonNull)
                .findFirst();
    }

    private static Position free(List<Position> taken, Position wanted) {
        return Stream.iterate(wanted, place -> new Position(place.x(), place.y() + ROW))
                .filter(place -> taken.stream()
                                .noneMatch(other -> Math.abs(other.x() - place.x()) < BOX_WIDTH
                                        && Math.abs(other.y() - place.y()) < ROW - 1)
                        || place.y() + ROW == place.y())
                .findFirst()
                .orElseThrow();
    }
}
