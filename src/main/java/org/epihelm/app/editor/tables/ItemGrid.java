package org.epihelm.app.editor.tables;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import javafx.application.Platform;
import javafx.geometry.HPos;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextArea;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import org.epihelm.app.state.Document;
import org.epihelm.app.widget.Committing;
import org.epihelm.app.widget.Widgets;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;

/** Some rows of one section, as live fields. Fields are kept while their rows are, so an edit never moves the focus. */
final class ItemGrid extends GridPane {
    private static final double FLAG_WIDTH = 62;
    private static final double PER_WIDTH = 100;

    private record Field(Region node, Consumer<Project> refresh) {}

    private final Section section;
    private final Document document;
    private final FieldBar bar;
    private final IntConsumer remove;
    private final Map<Integer, List<Field>> rows = new LinkedHashMap<>();
    private boolean refreshing;

    ItemGrid(Section section, Document document, FieldBar bar, IntConsumer remove) {
        this.section = section;
        this.document = document;
        this.bar = bar;
        this.remove = remove;
        getStyleClass().add("item-grid");
        if (section.rows().isEmpty()) {
            getColumnConstraints()
                    .addAll(new ColumnConstraints(USE_PREF_SIZE, USE_COMPUTED_SIZE, USE_PREF_SIZE), stretching(1));
        } else {
            section.columns()
                    .forEach(column -> getColumnConstraints()
                            .add(
                                    column.kind() == Column.Kind.FLAG
                                            ? new ColumnConstraints(FLAG_WIDTH)
                                            : stretching(column.width())));
        }
    }

    void show(Project project, List<Integer> wanted) {
        refreshing = true;
        if (!wanted.equals(List.copyOf(rows.keySet()))) {
            arrange(wanted);
        }
        rows.values().forEach(fields -> fields.forEach(field -> field.refresh().accept(project)));
        refreshing = false;
    }

    Optional<Region> field(int row, String column) {
        int index =
                Math.max(0, section.columns().stream().map(Column::key).toList().indexOf(column));
        return Optional.ofNullable(rows.get(row))
                .map(fields -> fields.get(index).node());
    }

    private void arrange(List<Integer> wanted) {
        int kept = 0;
        List<Integer> old = List.copyOf(rows.keySet());
        while (kept < Math.min(old.size(), wanted.size()) && old.get(kept).equals(wanted.get(kept))) {
            kept++;
        }
        int lastKept = kept;
        old.subList(kept, old.size()).forEach(rows::remove);
        getChildren().removeIf(node -> lastKept == 0 || getRowIndex(node) > lastKept);
        List<Column> columns = section.columns();
        boolean form = section.rows().isEmpty();
        for (int c = 0; kept == 0 && !wanted.isEmpty() && c < columns.size(); c++) {
            add(Widgets.label(columns.get(c).title(), "muted"), form ? 0 : c, form ? c : 0);
        }
        for (int line = kept; line < wanted.size(); line++) {
            int row = wanted.get(line);
            List<Field> fields =
                    columns.stream().map(column -> field(column, row)).toList();
            rows.put(row, fields);
            for (int c = 0; c < fields.size(); c++) {
                add(fields.get(c).node(), form ? 1 : c, form ? c : line + 1);
            }
            if (!form) {
                add(
                        Widgets.iconButton(
                                "close",
                                "Delete this " + section.rows().orElseThrow().noun(),
                                () -> remove.accept(row)),
                        fields.size(),
                        line + 1);
            }
        }
    }

    private Field field(Column column, int row) {
        Consumer<String> write = text -> {
            if (!refreshing && row < section.count(document.project())) {
                document.restructure(project -> column.writer().write(project, row, text));
            }
        };
        Function<Project, String> read = project -> column.reader().read(project, row);
        Field field = switch (column.kind()) {
            case TEXT -> text(new CellField(bar, column.help(), write).live(), read);
            case FORMULA, OPTIONAL_FORMULA -> text(new FormulaField(bar, column, write, document).live(), read);
            case PARAGRAPH -> paragraph(write, read);
            case FLAG -> flag(write, read);
            case CHOICE -> choice(column, write, read);
        };
        Region node = field.node();
        node.setId(section.key() + "-" + row + "-" + column.key());
        node.setAccessibleText(column.title());
        node.setMaxWidth(Double.MAX_VALUE);
        if (!(node instanceof CellField)) {
            node.focusedProperty().addListener((property, was, focused) -> {
                if (focused) {
                    bar.explain(column.help());
                }
            });
        }
        return field;
    }

    private static Field text(CellField cell, Function<Project, String> read) {
        return new Field(cell, project -> cell.show(read.apply(project)));
    }

    private static Field paragraph(Consumer<String> write, Function<Project, String> read) {
        Paragraph area = new Paragraph(write);
        return new Field(area, project -> area.show(read.apply(project)));
    }

    private static Field flag(Consumer<String> write, Function<Project, String> read) {
        CheckBox box = new CheckBox();
        box.selectedProperty().addListener((property, was, now) -> write.accept(now.toString()));
        return new Field(box, project -> box.setSelected(Boolean.parseBoolean(read.apply(project))));
    }

    private Field choice(Column column, Consumer<String> write, Function<Project, String> read) {
        ComboBox<String> box = new ComboBox<>();
        Consumer<Project> refresh = project -> {
            List<String> choices = column.choices().apply(project);
            if (!choices.equals(box.getItems())) {
                box.getItems().setAll(choices);
            }
            box.setValue(read.apply(project));
        };
        box.valueProperty().addListener((property, was, now) -> {
            try {
                if (now != null) {
                    write.accept(now);
                }
            } catch (ProjectException e) {
                bar.fault(e.fault(), List.of());
                Platform.runLater(() -> box.setValue(was));
            }
        });
        return new Field(box, refresh);
    }

    private static ColumnConstraints stretching(int width) {
        return new ColumnConstraints(0, width * PER_WIDTH * 0.45, Double.MAX_VALUE, Priority.ALWAYS, HPos.LEFT, true);
    }

    /** Several lines of text, handed over when they are left. */
    private static final class Paragraph extends TextArea implements Committing {
        private final Consumer<String> write;
        private String shown = "";

        Paragraph(Consumer<String> write) {
            this.write = write;
            setWrapText(true);
            setPrefRowCount(3);
            Widgets.letTabLeave(this);
            focusedProperty().addListener((property, was, focused) -> commit());
        }

        void show(String value) {
            if (!value.equals(shown)) {
                shown = value;
                if (!value.equals(getText())) {
                    setText(value);
                }
            }
        }

        @Override
        public void commit() {
            if (!getText().equals(shown)) {
                write.accept(getText());
            }
        }
    }
}
