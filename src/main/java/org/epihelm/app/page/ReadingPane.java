package org.epihelm.app.page;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.css.PseudoClass;
import javafx.geometry.HPos;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import javafx.scene.text.Font;
import javafx.scene.text.Text;
import org.epihelm.app.figure.Exhibit;
import org.epihelm.app.figure.Exporter;
import org.epihelm.app.figure.Picture;
import org.epihelm.app.state.Viewing;
import org.epihelm.app.widget.Terms;
import org.epihelm.app.widget.Widgets;
import org.epihelm.report.Passage;
import org.epihelm.report.Table;
import org.epihelm.report.Typeset;

/** The text, tables and equations of a page. A passage that has not changed keeps its controls. */
final class ReadingPane extends VBox {
    private static final int CORNER_ROWS = 12;
    private static final int MOST_ROWS = 70;
    private static final int MOST_COLUMNS = 19;

    private static final Set<String> UNMET = Set.of("not met", "unstable", "breaks a limit", "no answer");

    // As the stylesheet has them.
    private static final double FONT_SIZE = 12;
    private static final double COLUMN_GAP = 13;
    private static final double MARGINS = 30;

    private final Viewing viewing;
    private final Exporter exporter;
    private List<Passage> shown = List.of();

    ReadingPane(Viewing viewing, Exporter exporter) {
        this.viewing = viewing;
        this.exporter = exporter;
        getStyleClass().add("reading");
        viewing.dark()
                .addListener((property, was, now) ->
                        lookupAll(".equations").forEach(picture -> ((Parent) picture).requestLayout()));
    }

    void show(List<Passage> passages, Map<Passage.Equations, Typeset> typeset) {
        List<Node> nodes = getChildren();
        nodes.subList(Math.min(passages.size(), nodes.size()), nodes.size()).clear();
        for (int i = 0; i < passages.size(); i++) {
            if (i == nodes.size()) {
                nodes.add(node(passages.get(i), typeset));
            } else if (!passages.get(i).equals(shown.get(i))) {
                nodes.set(i, node(passages.get(i), typeset));
            }
        }
        shown = passages;
    }

    /** Returns about the width at which a table needs no scrolling. */
    static double widthOf(Table table) {
        Text probe = new Text();
        probe.setFont(Font.font(FONT_SIZE));
        return MARGINS
                + IntStream.range(0, Math.min(MOST_COLUMNS, table.header().size()))
                        .mapToDouble(column -> {
                            probe.setText(Stream.concat(
                                            Stream.of(table.header().get(column)),
                                            table.rows().stream()
                                                    .limit(MOST_ROWS)
                                                    .map(row -> Table.display(row.get(column))))
                                    .max(Comparator.comparingInt(String::length))
                                    .orElseThrow());
                            return probe.getLayoutBounds().getWidth() + COLUMN_GAP;
                        })
                        .sum();
    }

    private Node node(Passage passage, Map<Passage.Equations, Typeset> typeset) {
        if (passage instanceof Passage.Listing listing) {
            return listing(listing);
        }
        if (passage instanceof Passage.Equations equations) {
            return equations(equations, requireNonNull(typeset.get(equations)));
        }
        if (passage instanceof Passage.Heading heading) {
            return text(heading.text(), "heading");
        }
        return passage instanceof Passage.Warning warning
                ? text(warning.text(), "caution")
                : text(((Passage.Paragraph) passage).text(), "about");
    }

    private Node listing(Passage.Listing listing) {
        Table table = listing.table();
        GridPane grid = new GridPane();
        grid.getStyleClass().add("listing");
        int columns = Math.min(MOST_COLUMNS, table.header().size());
        int rows = Math.min(
                columns < table.header().size() ? CORNER_ROWS : MOST_ROWS,
                table.rows().size());
        for (int column = 0; column < columns; column++) {
            grid.add(cell(table.header().get(column), "muted", column), column, 0);
            for (int row = 0; row < rows; row++) {
                grid.add(cell(Table.display(table.rows().get(row).get(column)), "about", column), column, row + 1);
            }
        }
        ScrollPane sideways = new ScrollPane(grid);
        sideways.setVbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
        sideways.setMinHeight(USE_PREF_SIZE);
        boolean whole = columns == table.header().size() && rows == table.rows().size();
        return new VBox(
                caption(
                        text(listing.title(), "strong"),
                        "CSV…",
                        () -> exporter.export(Exhibit.of(listing), Exporter.Form.CSV)),
                sideways,
                text(whole ? "" : "This is the top left corner. The CSV file has it all.", "muted"));
    }

    private Node equations(Passage.Equations equations, Typeset typeset) {
        Picture picture = new Picture(viewing);
        picture.getStyleClass().add("equations");
        picture.setAccessibleText(equations.plain());
        picture.prefHeightProperty()
                .bind(picture.widthProperty()
                        .map(width -> width.doubleValue() > 0 ? Math.ceil(typeset.height(width.doubleValue())) : 0));
        picture.setMinHeight(USE_PREF_SIZE);
        picture.show(typeset);
        int hidden = equations.equations().size() - typeset.count();
        return new VBox(
                4,
                caption(
                        text(equations.title(), "heading"),
                        "Copy as LaTeX",
                        () -> Clipboard.getSystemClipboard()
                                .setContent(Map.of(DataFormat.PLAIN_TEXT, equations.latex()))),
                picture,
                text(hidden > 0 ? hidden + " more are not shown. The LaTeX has them all." : "", "muted"));
    }

    private static Node caption(Label title, String action, Runnable run) {
        Hyperlink link = new Hyperlink(action);
        link.setMinWidth(USE_PREF_SIZE);
        link.setOnAction(event -> {
            run.run();
            link.setVisited(false);
        });
        HBox caption = new HBox(10, title, link);
        caption.setAlignment(Pos.BASELINE_LEFT);
        return caption;
    }

    private static Label text(String text, String styleClass) {
        Label label = Widgets.note(styleClass);
        label.setText(text);
        return label;
    }

    private static Label cell(String text, String styleClass, int column) {
        Label label = Terms.explained(Widgets.label(text, styleClass));
        label.pseudoClassStateChanged(PseudoClass.getPseudoClass("unmet"), UNMET.contains(text));
        GridPane.setHalignment(label, column == 0 ? HPos.LEFT : HPos.RIGHT);
        return label;
    }
}
