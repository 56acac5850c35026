package org.epihelm.app.help;

import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javafx.scene.control.Label;
import javafx.scene.image.ImageView;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import javafx.scene.text.TextFlow;
import javafx.stage.Screen;
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.node.Code;
import org.commonmark.node.Emphasis;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.ListBlock;
import org.commonmark.node.Node;
import org.commonmark.node.OrderedList;
import org.commonmark.node.StrongEmphasis;
import org.epihelm.app.widget.Widgets;

/** One page of the manual, set from its Markdown. Each heading has its anchor as its id. */
final class ManualPage extends VBox {
    /** Columns share the width by the length of their longest cell, counted up to this. */
    private static final int LONG_CELL = 70;

    private static final int CELL_MARGIN = 6;

    private final Consumer<String> follow;

    /** {@code follow} is given the destination of a link. */
    ManualPage(String name, Consumer<String> follow) {
        this.follow = follow;
        getStyleClass().add("manual-page");
        Manual.children(Manual.page(name)).map(this::block).forEach(getChildren()::add);
    }

    private javafx.scene.Node block(Node node) {
        if (node instanceof Heading heading) {
            Label label = Widgets.note(Manual.plain(heading), "level-" + heading.getLevel());
            label.setId(Manual.anchor(heading));
            return label;
        }
        if (node instanceof FencedCodeBlock code) {
            Label label = Widgets.note(code.getLiteral().stripTrailing(), "code-block");
            label.setMaxWidth(Double.MAX_VALUE);
            return label;
        }
        if (node.getFirstChild() instanceof Image image) {
            return picture(image);
        }
        return node instanceof ListBlock ? list(node) : node instanceof TableBlock ? table(node) : paragraph(node);
    }

    private ImageView picture(Image image) {
        ImageView view = new ImageView(new javafx.scene.image.Image(
                new ByteArrayInputStream(Manual.picture(image.getDestination())),
                HelpPane.PICTURE_WIDTH * Screen.getPrimary().getOutputScaleX(),
                0,
                true,
                true));
        view.setAccessibleText(Manual.plain(image));
        view.setPreserveRatio(true);
        view.setFitWidth(HelpPane.PICTURE_WIDTH);
        return view;
    }

    private VBox list(Node list) {
        VBox items = new VBox(4);
        Manual.children(list).forEach(item -> {
            Label mark = Widgets.label(
                    list instanceof OrderedList ? (items.getChildren().size() + 1) + "." : "•", "mark");
            VBox body = new VBox(4, Manual.children(item).map(this::block).toArray(javafx.scene.Node[]::new));
            items.getChildren().add(new HBox(mark, body));
        });
        return items;
    }

    private GridPane table(Node table) {
        List<List<Node>> rows = Manual.children(table)
                .flatMap(Manual::children)
                .map(row -> Manual.children(row).toList())
                .toList();
        int[] lengths = new int[rows.get(0).size()];
        GridPane grid = new GridPane();
        for (int row = 0; row < rows.size(); row++) {
            for (int column = 0; column < lengths.length; column++) {
                Node cell = rows.get(row).get(column);
                TextFlow text = paragraph(cell);
                text.getStyleClass().add(row == 0 ? "head-cell" : "body-cell");
                grid.add(text, column, row);
                lengths[column] = Math.max(
                        lengths[column],
                        CELL_MARGIN + Math.min(LONG_CELL, Manual.plain(cell).length()));
            }
        }
        for (int length : lengths) {
            ColumnConstraints column = new ColumnConstraints();
            column.setPercentWidth(100.0 * length / IntStream.of(lengths).sum());
            grid.getColumnConstraints().add(column);
        }
        return grid;
    }

    private TextFlow paragraph(Node node) {
        return new TextFlow(Manual.children(node).map(this::span).toArray(javafx.scene.Node[]::new));
    }

    private javafx.scene.Node span(Node node) {
        if (node instanceof Link link
                && Manual.PAGES.contains(link.getDestination().replaceFirst("#.*", ""))) {
            return Widgets.link(Manual.plain(link), () -> follow.accept(link.getDestination()));
        }
        javafx.scene.text.Text text = new javafx.scene.text.Text(Manual.plain(node));
        text.getStyleClass()
                .add(
                        node instanceof Code
                                ? "code"
                                : node instanceof StrongEmphasis
                                        ? "bold"
                                        : node instanceof Emphasis ? "italic" : "plain");
        return text;
    }
}
