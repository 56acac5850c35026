package org.epihelm.app.data;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.MenuButton;
import org.epihelm.app.widget.Hint;
import org.epihelm.model.TimeSeries;
import org.epihelm.surveillance.Doubt;

/** Lists the doubts about a series, and lets the user overrule each. It shows only while there are some. */
final class DoubtMenu extends MenuButton {
    private final Runnable changed;
    private final Set<String> overruled = new LinkedHashSet<>();
    private List<Doubt> shown = List.of();

    DoubtMenu(Runnable changed) {
        super("Take as reported");
        this.changed = changed;
        setId("doubts");
        Hint.install(this, () -> "Tick a doubt to use its values as they were reported.");
        managedProperty().bind(visibleProperty());
        setVisible(false);
    }

    void setOverruled(List<String> keys) {
        overruled.clear();
        overruled.addAll(keys);
    }

    List<String> overruled() {
        return List.copyOf(overruled);
    }

    void offer(List<Doubt> doubts, TimeSeries series) {
        shown = doubts;
        setVisible(!doubts.isEmpty());
        getItems().clear();
        for (Doubt doubt : doubts) {
            CheckMenuItem item = new CheckMenuItem(doubt.kind().title + ": "
                    + series.text(doubt.times().get(0))
                    + (doubt.times().size() > 1 ? " and " + (doubt.times().size() - 1) + " more" : ""));
            item.setSelected(doubt.overruled());
            item.setOnAction(event -> toggle(doubt));
            getItems().add(0, item);
        }
    }

    private void toggle(Doubt doubt) {
        setOverruled(shown.stream()
                .filter(one -> one.overruled() != one.equals(doubt))
                .map(Doubt::key)
                .toList());
        changed.run();
    }
}
