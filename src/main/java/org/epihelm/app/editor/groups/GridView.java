package org.epihelm.app.editor.groups;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.event.ActionEvent;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Label;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SelectionMode;
import javafx.scene.control.TableCell;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TablePosition;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.input.Clipboard;
import javafx.scene.input.ClipboardContent;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import org.epihelm.app.widget.Committing;
import org.epihelm.app.widget.Widgets;
import org.epihelm.formula.FormulaException;
import org.epihelm.model.ProjectException;
import org.epihelm.report.Numbers;
import org.epihelm.report.Palette;
import org.epihelm.report.Table;
import org.epihelm.report.chart.Pen;
import org.epihelm.report.plates.ColourRamp;
import org.jspecify.annotations.Nullable;

/** A grid of numbers that is edited as a spreadsheet is: type over a cell, or copy and paste a block of them. */
final class GridView extends TableView<Integer> implements Committing {
    private static final double ROW_HEIGHT = 21;
    private static final double HEADER = 28;
    private static final double SCROLL_BAR = 12;
    private static final int FEWEST_ROWS = 3;
    private static final double CELL_WIDTH = 46;
    private static final double WIDE_CELL = 112;

    /** A heat map's cell has light text from this share of the highest value on. */
    private static final double DARK = 0.55;

    private final Consumer<String> refuse;
    private Grid grid = new Grid(List.of(), List.of(), new double[0][], false, false, (row, column, cells) -> {});
    private double highest;
    private @Nullable String typed;

    /** {@code refuse} hears why an entry was not taken. */
    GridView(String id, String name, Consumer<String> refuse) {
        this.refuse = refuse;
        setId(id);
        setAccessibleText(name);
        getStyleClass().add("value-grid");
        setEditable(true);
        setFixedCellSize(ROW_HEIGHT);
        layoutBoundsProperty().addListener((property, was, now) -> fit());
        setPlaceholder(new Label());
        getSelectionModel().setCellSelectionEnabled(true);
        getSelectionModel().setSelectionMode(SelectionMode.MULTIPLE);
        MenuItem paste = Widgets.plainItem("Paste", this::paste);
        setContextMenu(new ContextMenu(Widgets.plainItem("Copy all", this::copy), paste));
        addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (getEditingCell() == null
                    && event.isShortcutDown()
                    && (event.getCode() == KeyCode.V || event.getCode() == KeyCode.C)) {
                (event.getCode() == KeyCode.V ? (Runnable) this::paste : (Runnable) this::copy).run();
                event.consume();
            }
        });
        setOnKeyTyped(event -> {
            if (getEditingCell() == null
                    && !event.isShortcutDown()
                    && event.getCharacter().matches("[^\\p{Cntrl}\\s]")
                    && corner()[0] >= 0) {
                typed = event.getCharacter();
                edit(corner()[0], getColumns().get(corner()[1]));
            }
        });
    }

    void show(Grid next) {
        boolean reshaped = !next.header().equals(grid.header()) || next.heat() != grid.heat();
        grid = next;
        highest = Arrays.stream(next.values())
                .flatMapToDouble(Arrays::stream)
                .max()
                .orElse(0);
        if (reshaped) {
            getColumns()
                    .setAll(IntStream.range(0, next.header().size())
                            .mapToObj(this::column)
                            .toList());
        }
        if (getItems().size() != next.labels().size()) {
            getItems().setAll(IntStream.range(0, next.labels().size()).boxed().toList());
        }
        fit();
        refresh();
    }

    /** The columns share out any spare width, and the rows of a heat map any spare height. */
    private void fit() {
        double[] needed = IntStream.range(0, getColumns().size())
                .mapToDouble(this::neededWidth)
                .toArray();
        double spare =
                Math.max(0, getWidth() - SCROLL_BAR - Arrays.stream(needed).sum())
                        / Math.max(1, needed.length - (grid.heat() ? 1 : 0));
        IntStream.range(0, needed.length)
                .forEach(c -> getColumns()
                        .get(c)
                        .setPrefWidth(Math.floor(
                                needed[c] + (!grid.heat() ? Math.min(spare, WIDE_CELL / 2) : c > 0 ? spare : 0))));
        setFixedCellSize(
                grid.heat()
                        ? Math.max(
                                ROW_HEIGHT,
                                Math.floor((getHeight() - HEADER)
                                        / Math.max(FEWEST_ROWS, getItems().size())))
                        : ROW_HEIGHT);
    }

    SortedSet<Integer> selectedRows() {
        return new TreeSet<>(getSelectionModel().getSelectedIndices());
    }

    @Override
    public void commit() {
        requestFocus();
    }

    private TableColumn<Integer, Integer> column(int index) {
        TableColumn<Integer, Integer> column = new TableColumn<>(grid.header().get(index));
        column.setSortable(false);
        column.setReorderable(false);
        column.setCellValueFactory(row -> new ReadOnlyObjectWrapper<>(row.getValue()));
        column.setCellFactory(unused -> new Cell(index));
        return column;
    }

    private double neededWidth(int index) {
        double longest = (index == 0
                        ? Stream.concat(Stream.of(grid.header().get(0)), grid.labels().stream())
                        : Stream.of(grid.header().get(index)))
                .mapToDouble(text -> Pen.width(text, Palette.BOLD))
                .max()
                .orElse(0);
        return Math.min(
                2 * WIDE_CELL, Math.max(longest + (grid.heat() ? 3 : 14), grid.heat() ? CELL_WIDTH : WIDE_CELL));
    }

    /** Returns the row and the column of the top left of what is selected, or −1 and 0. */
    private int[] corner() {
        int row = Integer.MAX_VALUE;
        int column = Integer.MAX_VALUE;
        for (TablePosition<?, ?> cell : getSelectionModel().getSelectedCells()) {
            row = Math.min(row, cell.getRow());
            column = Math.min(column, Math.max(0, cell.getColumn()));
        }
        return row == Integer.MAX_VALUE ? new int[] {-1, 0} : new int[] {row, column};
    }

    private void paste() {
        String text = Clipboard.getSystemClipboard().getString();
        if (text != null && !text.isBlank()) {
            write(Math.max(0, corner()[0]), Math.max(corner()[1], grid.labelsEditable() ? 0 : 1), Grid.cellsOf(text));
        }
    }

    private void copy() {
        ClipboardContent content = new ClipboardContent();
        content.putString(new Table(
                        grid.header(),
                        IntStream.range(0, grid.labels().size())
                                .mapToObj(row -> Table.row(grid.labels().get(row), grid.values()[row]))
                                .toList())
                .tabbed());
        Clipboard.getSystemClipboard().setContent(content);
    }

    private void write(int row, int column, List<List<String>> cells) {
        try {
            grid.writer().write(row, column, cells);
        } catch (ProjectException | FormulaException e) {
            refuse.accept(String.valueOf(e.getMessage()));
        }
    }

    /** Enter ends the typing here, and does not answer the form. */
    private static final class Entry extends TextField implements Committing {
        @Override
        public void commit() {
            fireEvent(new ActionEvent());
        }
    }

    private final class Cell extends TableCell<Integer, Integer> {
        private final int column;

        Cell(int column) {
            this.column = column;
            getStyleClass().add(column == 0 ? "row-label" : "number");
        }

        @Override
        public void startEdit() {
            if (isEmpty() || (column == 0 && !grid.labelsEditable())) {
                return;
            }
            super.startEdit();
            int row = getIndex();
            String before = column == 0 ? grid.labels().get(row) : Numbers.typed(grid.values()[row][column - 1], 15);
            Entry field = new Entry();

            field.setText(typed == null ? before : typed);
            Runnable done = () -> {
                cancelEdit();
                if (!field.getText().equals(before)) {
                    String text = field.getText().strip();
                    field.setText(before);
                    write(row, column, List.of(List.of(text)));
                }
            };
            field.setOnAction(event -> {
                event.consume();
                done.run();
                GridView.this.requestFocus();
                getSelectionModel().clearAndSelect(Math.min(row + 1, getItems().size() - 1), getTableColumn());
            });
            field.focusedProperty().addListener((property, was, focused) -> {
                if (!focused) {
                    done.run();
                }
            });
            setText(null);
            setGraphic(field);
            field.requestFocus();
            if (typed == null) {
                field.selectAll();
            } else {
                field.end();
            }
            typed = null;
        }

        @Override
        public void cancelEdit() {
            super.cancelEdit();

            updateItem(getItem(), isEmpty());
        }

        @Override
        protected void updateItem(@Nullable Integer row, boolean empty) {
            super.updateItem(row, empty);
            if (isEditing()) {
                return;
            }
            setGraphic(null);
            boolean blank = empty
                    || row == null
                    || row >= grid.labels().size()
                    || column >= grid.header().size();
            setText(
                    blank || row == null
                            ? null
                            : column == 0 ? grid.labels().get(row) : shown(grid.values()[row][column - 1]));
            setStyle(
                    blank || row == null || column == 0 || !grid.heat() || highest <= 0
                            ? ""
                            : heat(Math.sqrt(Math.max(0, grid.values()[row][column - 1]) / highest)));
        }

        private String shown(double value) {
            return grid.heat()
                    ? Numbers.rounded(value, getWidth() > WIDE_CELL / 2 ? 3 : 2)
                    : Math.abs(value) >= 1e5 ? String.format(Locale.ROOT, "%,.0f", value) : Numbers.rounded(value, 6);
        }

        private String heat(double share) {
            return String.format(
                    Locale.ROOT,
                    "-fx-alignment: center; -fx-background-color: #%06x; -fx-text-fill: %s;",
                    ColourRamp.at(share).getRGB() & 0xffffff,
                    share > DARK ? "white" : "black");
        }
    }
}
