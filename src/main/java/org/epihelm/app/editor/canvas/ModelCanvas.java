package org.epihelm.app.editor.canvas;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import javafx.css.PseudoClass;
import javafx.geometry.Point2D;
import javafx.geometry.Pos;
import javafx.scene.Group;
import javafx.scene.Node;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Label;
import javafx.scene.control.MenuItem;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.shape.Line;
import org.epihelm.Internal;
import org.epihelm.app.editor.tables.Sections;
import org.epihelm.app.state.Workbench;
import org.epihelm.app.widget.Widgets;
import org.epihelm.editing.FlowOutcomes;
import org.epihelm.editing.Removal;
import org.epihelm.model.Compartment;
import org.epihelm.model.Flow;
import org.epihelm.model.Position;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.report.Sketch;

/** The diagram to edit. A box is dragged to move it. A drag from its dot, or of the box onto another, makes a flow. */
@Internal
public final class ModelCanvas extends StackPane {
    private static final PseudoClass TARGET = PseudoClass.getPseudoClass("target");
    private static final double GRID = 10;
    private static final int OUTSIDE = -1;
    private static final String HOW =
            "Drag from a dot to make a flow. Double-click to add or rename. Right-click for more.";

    /** What the diagram asks of the tables beside it. */
    public interface Neighbour {
        void reveal(Sections.Cell cell, boolean focus);

        void remove(Removal removal);

        void refuse(String reason);
    }

    private final Workbench workbench;
    private final Neighbour neighbour;
    private final DiagramEdits edits;
    private final Group arrows = new Group();
    private final Group boxes = new Group();
    private final Group ports = new Group();
    private final Line rubber = new Line();
    private final ZoomPane pane;
    private final Label hint = Widgets.label("", "canvas-hint");
    private List<Object> drawn = List.of();
    private List<Position> places = List.of();
    private Point2D grip = Point2D.ZERO;

    public ModelCanvas(Workbench workbench, Neighbour neighbour) {
        this.workbench = workbench;
        this.neighbour = neighbour;
        pane = new ZoomPane(new Group(arrows, boxes, ports, rubber), workbench.viewing());
        edits = new DiagramEdits(workbench.document());
        getStyleClass().add("model-canvas");
        pane.setId("canvas");
        rubber.getStyleClass().add("rubber");
        rubber.setVisible(false);
        rubber.setMouseTransparent(true);
        hint.setMouseTransparent(true);
        setMinSize(0, 0);
        getChildren().addAll(pane, hint);
        pane.setOnMousePressed(event -> {
            if (pane.equals(event.getTarget())) {
                pane.requestFocus();
            }
        });
        pane.setOnMouseClicked(event -> {
            if (event.getClickCount() == 2 && pane.equals(event.getTarget())) {
                addCompartment(snapped(pane.inDrawing(event).subtract(Sketch.BOX_WIDTH / 2, Sketch.BOX_HEIGHT / 2)));
            }
        });
    }

    public ZoomPane pane() {
        return pane;
    }

    public void refresh() {
        Project project = project();
        List<Object> now = List.of(
                workbench.document().origin(),
                project.compartments(),
                project.flows(),
                project.controls(),
                workbench.viewing().palette());
        if (now.equals(drawn)) {
            return;
        }
        boolean opened = drawn.isEmpty() || !drawn.get(0).equals(now.get(0));
        int focused = boxes.getChildren().stream().map(Node::isFocused).toList().indexOf(true);
        drawn = now;
        places = Sketch.places(project);
        List<Region> made =
                IntStream.range(0, places.size()).mapToObj(this::box).toList();
        boxes.getChildren().setAll(made);
        ports.getChildren()
                .setAll(IntStream.range(0, made.size())
                        .mapToObj(index -> port(index, made.get(index)))
                        .toList());
        pane.setExtent(draw(places).extent());
        if (opened) {
            pane.fit();
        }
        if (focused >= 0 && focused < made.size()) {
            made.get(focused).requestFocus();
        }
        hint.setText(made.isEmpty() ? "Double-click to add a compartment, or paste equations." : HOW);
        setAlignment(hint, made.isEmpty() ? Pos.CENTER : Pos.BOTTOM_LEFT);
    }

    public void addCompartment() {
        addCompartment(Sketch.next(places));
    }

    public void tidy() {
        edits.tidy();
        pane.fit();
    }

    private void addCompartment(Position place) {
        ask(place, List.of(Map.entry("Name or symbol", "")), texts -> {
            edits.addCompartment(texts.get(0), place);
            boxes.getChildren().get(places.size() - 1).requestFocus();
            neighbour.reveal(new Sections.Cell(Sections.COMPARTMENTS, places.size() - 1, "id"), false);
        });
    }

    private void rename(int index) {
        Compartment old = project().compartments().get(index);
        ask(places.get(index), List.of(Map.entry("Symbol", old.id()), Map.entry("Name", old.name())), texts -> {
            if (project().compartments().indexOf(old) == index) {
                edits.rename(index, texts.get(0), texts.get(1));
            }
        });
    }

    private void ask(Position place, List<Map.Entry<String, String>> prompts, Consumer<List<String>> accept) {
        Point2D at = pane.inPane(place.x(), place.y());
        // A place out of view is brought in over other boxes, so the form then goes below them.
        boolean beyond = at.getX() + Sketch.BOX_WIDTH > pane.getWidth();
        new InlineForm(prompts, accept).showIn(pane, at.getX(), beyond ? pane.getHeight() : at.getY());
    }

    private Sketch draw(List<Position> at) {
        Sketch sketch = Sketch.of(project(), at);
        for (int i = 0; i < at.size(); i++) {
            boxes.getChildren().get(i).relocate(at.get(i).x(), at.get(i).y());
        }
        arrows.getChildren().setAll(sketch.arrows().stream().map(this::arrow).toList());
        pane.show(Sketch.drawing(project(), at));
        return sketch;
    }

    private Region box(int index) {
        Compartment compartment = project().compartments().get(index);
        Region box = CanvasShapes.box(compartment);
        Runnable delete = () -> neighbour.remove(edits.removal(Sections.COMPARTMENTS, index));
        box.setId("box-" + index);
        box.setFocusTraversable(index == 0);
        box.setOnMousePressed(event -> {
            box.requestFocus();
            grip = pane.inDrawing(event).subtract(box.getLayoutX(), box.getLayoutY());
            event.consume();
        });
        box.setOnMouseDragged(event -> {
            if (event.isPrimaryButtonDown() && !event.isStillSincePress()) {
                List<Position> moved = new ArrayList<>(places);
                if (aim(index, event, false) == OUTSIDE) {
                    moved.set(index, snapped(pane.inDrawing(event).subtract(grip)));
                }
                draw(moved);
            }
        });
        box.setOnMouseReleased(event -> {
            int target = release(index, event);
            Position place = new Position(box.getLayoutX(), box.getLayoutY());
            if (target != OUTSIDE) {
                addFlow(index, target);
            } else if (!place.equals(places.get(index))) {
                edits.move(index, place);
            } else if (event.getClickCount() == 2) {
                rename(index);
            } else {
                neighbour.reveal(new Sections.Cell(Sections.COMPARTMENTS, index, "id"), false);
            }
        });
        box.setOnKeyPressed(event -> keyOnBox(index, event, delete));
        menu(
                box,
                () -> List.of(
                        Widgets.item("Rename", () -> rename(index)),
                        Widgets.item(
                                compartment.infected() ? "Mark as not infected" : "Mark as infected",
                                () -> edits.toggleInfected(index)),
                        Widgets.item(
                                compartment.counted() ? "Do not count as people" : "Count as people",
                                () -> edits.toggleCounted(index)),
                        Widgets.item("Add births or arrivals", () -> addFlow(OUTSIDE, index)),
                        Widgets.item("Add deaths or departures", () -> addFlow(index, OUTSIDE)),
                        Widgets.item("Delete", delete)));
        return box;
    }

    /** The arrow keys go from box to box, and with Shift they move one. */
    private void keyOnBox(int index, KeyEvent event, Runnable delete) {
        KeyCode key = event.getCode();
        int across = key == KeyCode.RIGHT ? 1 : key == KeyCode.LEFT ? -1 : 0;
        int down = key == KeyCode.DOWN ? 1 : key == KeyCode.UP ? -1 : 0;
        if (key == KeyCode.F2 || key == KeyCode.ENTER) {
            rename(index);
        } else if (key == KeyCode.DELETE || key == KeyCode.BACK_SPACE) {
            delete.run();
        } else if (across + down == 0) {
            return;
        } else if (event.isShiftDown()) {
            edits.move(
                    index,
                    new Position(
                            places.get(index).x() + GRID * across,
                            places.get(index).y() + GRID * down));
        } else {
            boxes.getChildren()
                    .get(Math.floorMod(index + across + down, places.size()))
                    .requestFocus();
        }
        event.consume();
    }

    private Node port(int index, Region box) {
        Node port = CanvasShapes.port(box);
        port.setId("port-" + index);
        port.setOnMousePressed(event -> {
            box.requestFocus();
            event.consume();
        });
        port.setOnMouseDragged(event -> aim(index, event, true));
        port.setOnMouseReleased(event -> {
            int target = release(index, event);
            boolean away = pane.inDrawing(event).distance(centre(index)) > Sketch.BOX_WIDTH
                    && pane.contains(pane.sceneToLocal(event.getSceneX(), event.getSceneY()));
            if (target != OUTSIDE || away) {
                addFlow(index, target);
            }
        });
        return port;
    }

    private Node arrow(Sketch.Arrow shape) {
        int index = shape.flow();
        Flow flow = project().flows().get(index);
        Node arrow = CanvasShapes.arrow(shape, flow);
        Sections.Cell rate = new Sections.Cell(Sections.FLOWS, index, "rate");
        Runnable delete = () -> neighbour.remove(edits.removal(Sections.FLOWS, index));
        arrow.setId("arrow-" + index);
        arrow.setOnMousePressed(event -> {
            arrow.requestFocus();
            neighbour.reveal(rate, event.getClickCount() == 2);
            event.consume();
        });
        arrow.setOnKeyPressed(event -> {
            if (event.getCode() == KeyCode.DELETE || event.getCode() == KeyCode.BACK_SPACE) {
                delete.run();
            } else if (event.getCode() == KeyCode.ENTER) {
                neighbour.reveal(rate, true);
            }
        });
        menu(arrow, () -> {
            List<MenuItem> items = new ArrayList<>(List.of(
                    Widgets.item("Edit the rate", () -> neighbour.reveal(rate, true)),
                    Widgets.item(
                            flow.infection() ? "Mark as no infection" : "Mark as an infection",
                            () -> edits.toggleInfection(index))));
            for (String name : FlowOutcomes.choices(project())) {
                boolean counted = FlowOutcomes.countedAs(project(), index).equals(Optional.of(name));
                items.add(Widgets.plainItem(
                        (counted ? "Do not count as " : "Count as ") + name.toLowerCase(Locale.ROOT),
                        () -> edits.countAs(index, counted ? "" : name)));
            }
            items.add(Widgets.item("Delete", delete));
            return items;
        });
        return arrow;
    }

    private void addFlow(int from, int to) {
        try {
            edits.addFlow(from, to);
            neighbour.reveal(new Sections.Cell(Sections.FLOWS, project().flows().size() - 1, "rate"), true);
        } catch (ProjectException e) {
            neighbour.refuse(e.fault());
        }
    }

    /** Shows the flow that letting go would make, and returns the box that it would enter. */
    private int aim(int from, MouseEvent event, boolean always) {
        Point2D at = pane.inDrawing(event);
        int target = IntStream.range(0, places.size())
                .filter(i -> i != from
                        && Math.abs(at.getX() - centre(i).getX()) <= Sketch.BOX_WIDTH / 2
                        && Math.abs(at.getY() - centre(i).getY()) <= Sketch.BOX_HEIGHT / 2)
                .findFirst()
                .orElse(OUTSIDE);
        for (int i = 0; i < places.size(); i++) {
            boxes.getChildren().get(i).pseudoClassStateChanged(TARGET, i == target);
        }
        rubber.setStartX(centre(from).getX());
        rubber.setStartY(centre(from).getY());
        rubber.setEndX(at.getX());
        rubber.setEndY(at.getY());
        rubber.setVisible(always || target != OUTSIDE);
        return target;
    }

    private int release(int from, MouseEvent event) {
        int target = event.isStillSincePress() || event.getButton() != MouseButton.PRIMARY
                ? OUTSIDE
                : aim(from, event, false);
        rubber.setVisible(false);
        boxes.getChildren().forEach(box -> box.pseudoClassStateChanged(TARGET, false));
        return target;
    }

    private void menu(Node node, Supplier<List<MenuItem>> items) {
        node.setOnContextMenuRequested(event -> new ContextMenu(items.get().toArray(MenuItem[]::new))
                .show(getScene().getWindow(), event.getScreenX(), event.getScreenY()));
    }

    private Point2D centre(int index) {
        return new Point2D(
                places.get(index).x() + Sketch.BOX_WIDTH / 2, places.get(index).y() + Sketch.BOX_HEIGHT / 2);
    }

    /** A box lines up with another that is nearly level with it, and otherwise with the grid. */
    private Position snapped(Point2D corner) {
        return new Position(snapped(corner.getX(), Position::x), snapped(corner.getY(), Position::y));
    }

    private double snapped(double value, ToDoubleFunction<Position> coordinate) {
        return places.stream()
                .mapToDouble(coordinate)
                .filter(other -> Math.abs(other - value) < GRID)
                .findFirst()
                .orElse(GRID * Math.rint(value / GRID) + 0.0);
    }

    private Project project() {
        return workbench.document().project();
    }
}
