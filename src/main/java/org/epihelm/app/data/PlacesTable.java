package org.epihelm.app.data;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.collections.transformation.FilteredList;
import javafx.collections.transformation.SortedList;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.TableCell;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.scene.shape.Polyline;
import org.epihelm.app.widget.Committing;
import org.epihelm.app.widget.Widgets;
import org.epihelm.engine.TableForecast;
import org.epihelm.report.Numbers;
import org.epihelm.report.situation.PlacesPage;
import org.jspecify.annotations.Nullable;

/** The places of a table, each with a small chart. A click on a column's name sorts them. */
final class PlacesTable extends VBox {
    private static final double CHART_WIDTH = 64;
    private static final double CHART_HEIGHT = 18;

    private final Label opening = Widgets.note("about");
    private final TextField find = new SearchField();
    private final ObservableList<PlacesPage.Row> rows = FXCollections.observableArrayList();
    private final TableView<PlacesPage.Row> table = new TableView<>();

    PlacesTable(Consumer<TableForecast.Entry> chosen) {
        FilteredList<PlacesPage.Row> found = new FilteredList<>(rows);
        SortedList<PlacesPage.Row> sorted = new SortedList<>(found);
        sorted.comparatorProperty().bind(table.comparatorProperty());
        table.setItems(sorted);
        table.setAccessibleText("Places");
        table.setColumnResizePolicy(TableView.CONSTRAINED_RESIZE_POLICY_FLEX_LAST_COLUMN);
        table.setPlaceholder(Widgets.label("No place has such a name.", "muted"));
        table.getSelectionModel().selectedItemProperty().addListener((property, was, now) -> {
            if (now != null) {
                chosen.accept(now.entry());
            }
        });

        find.setId("find-place");
        find.textProperty().addListener((property, was, now) -> {
            String wanted = now.strip().toLowerCase(Locale.ROOT);
            found.setPredicate(
                    row -> row.entry().name().toLowerCase(Locale.ROOT).contains(wanted)
                            || row.entry().id().equalsIgnoreCase(wanted));
            table.getSelectionModel().selectFirst();
        });
        setVgrow(table, Priority.ALWAYS);
        getStyleClass().addAll("places", "reading");
        getChildren().addAll(opening, Widgets.option("Find a place", find), table);
    }

    /** Selects the place with this id, or else the first. */
    void show(TableForecast forecast, String id) {
        List<String> header = PlacesPage.header(forecast);
        opening.setText(PlacesPage.opening(forecast));
        table.getColumns()
                .setAll(List.of(
                        column(
                                header.get(0),
                                104,
                                Comparator.comparing(row -> row.entry().name()),
                                row -> new Label(row.entry().name())),
                        column(
                                header.get(1),
                                CHART_WIDTH + 16,
                                Comparator.comparingDouble(PlacesPage.Row::growth),
                                PlacesTable::chart),
                        number(header.get(2), 96, PlacesPage.Row::last, PlacesPage.Row::lastText),
                        number(header.get(3), 108, PlacesPage.Row::growth, PlacesPage.Row::change),
                        number(header.get(4), 100, PlacesPage.Row::median, row -> brief(row.median()))));
        rows.setAll(forecast.places().stream().map(PlacesPage::row).toList());
        table.getSelectionModel().clearSelection();
        table.getItems().stream()
                .filter(row -> row.entry().id().equals(id))
                .findFirst()
                .ifPresentOrElse(table.getSelectionModel()::select, table.getSelectionModel()::selectFirst);
    }

    void focus() {
        find.requestFocus();
    }

    private static String brief(double value) {
        return Double.isNaN(value) ? "" : Numbers.brief(value);
    }

    private static TableColumn<PlacesPage.Row, PlacesPage.Row> number(
            String title, double width, ToDoubleFunction<PlacesPage.Row> value, Function<PlacesPage.Row, String> text) {
        TableColumn<PlacesPage.Row, PlacesPage.Row> column =
                column(title, width, Comparator.comparingDouble(value), row -> new Label(text.apply(row)));
        column.getStyleClass().remove("words");
        column.getStyleClass().add("number");
        return column;
    }

    private static TableColumn<PlacesPage.Row, PlacesPage.Row> column(
            String title, double width, Comparator<PlacesPage.Row> order, Function<PlacesPage.Row, Node> content) {
        TableColumn<PlacesPage.Row, PlacesPage.Row> column = new TableColumn<>(title);
        column.getStyleClass().add("words");
        column.setPrefWidth(width);
        column.setComparator(order);
        column.setCellValueFactory(cell -> new ReadOnlyObjectWrapper<>(cell.getValue()));
        column.setCellFactory(any -> new TableCell<>() {
            @Override
            protected void updateItem(PlacesPage.@Nullable Row row, boolean empty) {
                super.updateItem(row, empty);
                setGraphic(empty || row == null ? null : content.apply(row));
            }
        });
        return column;
    }

    /** Draws the last steps and the forecast, from 0 up. */
    private static Node chart(PlacesPage.Row row) {
        double[] values = row.course();
        double top = Math.max(Double.MIN_NORMAL, Arrays.stream(values).max().orElse(1));
        Polyline past = new Polyline();
        Polyline ahead = new Polyline();
        past.getStyleClass().add("past");
        ahead.getStyleClass().add("ahead");
        int now = values.length - row.ahead() - 1;
        for (int i = 0; i < values.length; i++) {
            List<Double> point = List.of(CHART_WIDTH * i / (values.length - 1), CHART_HEIGHT * (1 - values[i] / top));
            if (i <= now) {
                past.getPoints().addAll(point);
            }
            if (i >= now) {
                ahead.getPoints().addAll(point);
            }
        }
        Pane pane = new Pane(past, ahead);
        pane.setMinSize(CHART_WIDTH, CHART_HEIGHT);
        pane.setMaxSize(CHART_WIDTH, CHART_HEIGHT);
        return pane;
    }

    /** It acts on each key, and keeps Enter from answering the form. */
    private static final class SearchField extends TextField implements Committing {
        @Override
        public void commit() {
            selectAll();
        }
    }
}
