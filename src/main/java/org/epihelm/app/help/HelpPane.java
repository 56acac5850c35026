package org.epihelm.app.help;

import javafx.scene.Parent;
import javafx.scene.control.ListView;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import org.epihelm.app.widget.Overlay;
import org.epihelm.app.widget.Widgets;
import org.epihelm.files.Resources;

/** The manual, on a card over the window: its pages on the left, and the open one on the right. */
public final class HelpPane extends HBox {
    static final double PICTURE_WIDTH = 720;

    private final ListView<String> contents = new ListView<>();
    private final ScrollPane reader = Widgets.scroller(new Region());

    private HelpPane() {
        Manual.PAGES.forEach(page -> contents.getItems().add(Manual.title(page)));
        contents.setAccessibleText("Pages of the manual");
        contents.getSelectionModel().selectedIndexProperty().subscribe((was, now) -> {
            if (now.intValue() >= 0) {
                reader.setContent(new ManualPage(Manual.PAGES.get(now.intValue()), this::follow));
                reader.setVvalue(0);
            }
        });
        reader.setAccessibleText("The page");
        reader.setFocusTraversable(true);
        reader.getStyleClass().add("first-focus");
        getStyleClass().add("manual");
        getChildren().addAll(contents, reader);
    }

    /** {@code page} is the name of a file in {@code docs}. */
    public static void open(Overlay overlay, String page) {
        HelpPane pane = new HelpPane();
        pane.follow(page);
        overlay.ask("EpiHelm " + Resources.version() + " manual", pane, "Close");
    }

    private void follow(String link) {
        int mark = link.indexOf('#');
        contents.getSelectionModel().select(Manual.PAGES.indexOf(mark < 0 ? link : link.substring(0, mark)));
        if (mark >= 0) {
            reader.applyCss();
            reader.layout();
            Parent page = (Parent) reader.getContent();
            double hidden = page.getLayoutBounds().getHeight()
                    - reader.getViewportBounds().getHeight();
            page.getChildrenUnmodifiable().stream()
                    .filter(block -> link.substring(mark + 1).equals(block.getId()))
                    .forEach(heading -> reader.setVvalue(heading.getLayoutY() / Math.max(1, hidden)));
        }
    }
}
