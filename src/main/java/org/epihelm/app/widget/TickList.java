package org.epihelm.app.widget;

import java.util.List;
import java.util.Map;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.VBox;
import org.epihelm.Internal;

/** A scrolling list of check boxes, which keeps a list of the ticked keys in the order of ticking. */
@Internal
public final class TickList {
    private TickList() {}

    public static ScrollPane of(Map<String, String> labels, List<String> ticked, Runnable changed) {
        VBox boxes = new VBox(6);
        labels.forEach((key, label) -> {
            CheckBox box = Widgets.check(label, ticked.contains(key));
            box.setOnAction(event -> {
                ticked.remove(key);
                if (box.isSelected()) {
                    ticked.add(key);
                }
                changed.run();
            });
            boxes.getChildren().add(box);
        });
        return Widgets.scroller(boxes);
    }
}
