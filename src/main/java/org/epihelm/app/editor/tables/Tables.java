package org.epihelm.app.editor.tables;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.css.PseudoClass;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.controlsfx.control.SegmentedButton;
import org.epihelm.Internal;
import org.epihelm.app.state.Document;
import org.epihelm.app.widget.Widgets;
import org.epihelm.editing.Removal;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;

/** The sections as tables, one in front, with the buttons that add to them and page through them. */
@Internal
public final class Tables extends BorderPane {
    private static final PseudoClass UNMET = PseudoClass.getPseudoClass("unmet");

    /** More live fields than this many rows have are slow to build. */
    private static final int PAGE = 25;

    private final Document document;
    private final Consumer<Removal> remove;
    private final FieldBar bar = new FieldBar();
    private final Map<Section, ToggleButton> buttons = new LinkedHashMap<>();
    private final Label empty = Widgets.note("muted");
    private final Button add = Widgets.button("", this::add);
    private final TextField filter = new TextField();
    private final Label range = Widgets.label("", "muted");
    private final HBox paging = new HBox(
            6, filter, Widgets.button("Previous", () -> turn(-1)), range, Widgets.button("Next", () -> turn(1)));
    private final HBox footer = new HBox(add, empty, paging);
    private final VBox page = new VBox();
    private final ScrollPane scroller = Widgets.scroller(page);
    private Section section = Sections.COMPARTMENTS;
    private ItemGrid grid;
    private int first;
    private boolean grouped;

    public Tables(Document document, Consumer<Removal> remove) {
        this.document = document;
        this.remove = remove;
        SegmentedButton tabs = new SegmentedButton();
        for (Section each : Sections.ALL) {
            ToggleButton button = new ToggleButton(each.title());
            button.setId("section-" + each.key());
            button.setOnAction(event -> select(each));
            buttons.put(each, button);
            tabs.getButtons().add(button);
        }
        HBox top = new HBox(tabs);
        top.getStyleClass().add("editor-bar");
        footer.getStyleClass().add("editor-bar");
        paging.setAlignment(Pos.CENTER_LEFT);
        paging.managedProperty().bind(paging.visibleProperty());
        filter.setPromptText("Filter");
        filter.setAccessibleText("Filter the rows");
        filter.textProperty().addListener((property, was, now) -> {
            first = 0;
            refresh();
        });
        add.setId("add-row");
        setTop(top);
        setCenter(scroller);
        setBottom(bar);
        setMinHeight(150);
        grid = newGrid();
        select(section);
    }

    public FieldBar bar() {
        return bar;
    }

    public void refresh() {
        Project project = document.project();
        if (grouped == project.groups().isEmpty()) {
            grid = newGrid();
            page.getChildren().set(0, grid);
        }
        List<Integer> matching = matching(project);
        first = Math.max(0, Math.min(first, (matching.size() - 1) / PAGE * PAGE));
        int end = Math.min(matching.size(), first + PAGE);
        grid.show(project, matching.subList(first, end));
        range.setText(matching.isEmpty() ? "No match" : (first + 1) + "–" + end + " of " + matching.size());
        paging.setVisible(section.count(project) > PAGE || !filter.getText().isEmpty());
        empty.setText(section.rows()
                .filter(rows -> section.count(project) == 0)
                .map(Section.Rows::empty)
                .orElse(""));
    }

    /** Marks the sections that hold one of these places. */
    public void markFaults(List<String> pointers) {
        Set<String> faulty = pointers.stream()
                .map(pointer ->
                        Sections.locate(document.project(), pointer).section().key())
                .collect(Collectors.toSet());
        buttons.forEach((each, button) -> button.pseudoClassStateChanged(UNMET, faulty.contains(each.key())));
    }

    /** Shows a cell, and with {@code focus} puts the keyboard there. */
    public void reveal(Sections.Cell cell, boolean focus) {
        if (!cell.section().equals(section)) {
            select(cell.section());
        }
        if (!matching(document.project()).contains(cell.row())) {
            filter.clear();
        }
        first = Math.max(0, matching(document.project()).indexOf(cell.row())) / PAGE * PAGE;
        refresh();
        Region field = grid.field(cell.row(), cell.column()).orElse(add);
        scroller.applyCss();
        scroller.layout();
        double hidden = page.getHeight() - scroller.getViewportBounds().getHeight();
        double middle =
                page.sceneToLocal(field.localToScene(field.getLayoutBounds())).getCenterY();
        scroller.setVvalue(
                hidden <= 0 || cell.row() < 0
                        ? 0
                        : (middle - scroller.getViewportBounds().getHeight() / 2) / hidden);
        if (focus) {
            field.requestFocus();
        }
    }

    private void select(Section chosen) {
        section = chosen;
        requireNonNull(buttons.get(chosen)).setSelected(true);
        grid = newGrid();
        page.getChildren().setAll(chosen.rows().isPresent() ? List.of(grid, footer) : List.of(grid));
        add.setText(chosen.rows()
                .map(rows -> "Add " + (rows.noun().matches("[aeiou].*") ? "an " : "a ") + rows.noun())
                .orElse(""));
        bar.explain("");
        scroller.setVvalue(0);
        first = 0;
        filter.clear();
        refresh();
    }

    private ItemGrid newGrid() {
        grouped = !document.project().groups().isEmpty();
        return new ItemGrid(
                section.shownFor(document.project()),
                document,
                bar,
                row -> remove.accept(section.rows().orElseThrow().remove().apply(document.project(), row)));
    }

    private List<Integer> matching(Project project) {
        String query = filter.getText().strip().toLowerCase(Locale.ROOT);
        return IntStream.range(0, section.count(project))
                .filter(row -> query.isEmpty()
                        || section.columns().stream()
                                .anyMatch(column -> column.kind() != Column.Kind.FLAG
                                        && column.reader()
                                                .read(project, row)
                                                .toLowerCase(Locale.ROOT)
                                                .contains(query)))
                .boxed()
                .toList();
    }

    private void turn(int pages) {
        first += pages * PAGE;
        refresh();
    }

    private void add() {
        try {
            document.restructure(section.rows().orElseThrow().add());
            reveal(new Sections.Cell(section, section.count(document.project()) - 1, ""), true);
        } catch (ProjectException e) {
            bar.fault(e.fault(), List.of());
        }
    }
}
