package org.epihelm.app.figure;

import java.util.List;
import java.util.stream.Stream;
import javafx.scene.control.MenuItem;
import org.epihelm.app.widget.Widgets;

/** Takes an exhibit out of the program. */
public interface Exporter {
    enum Form {
        PNG("Save as PNG…"),
        SVG("Save as SVG…"),
        PDF("Save as PDF…"),
        CLIPBOARD("Copy as a picture"),
        CSV("Save its numbers as CSV…");

        private final String title;

        Form(String title) {
            this.title = title;
        }
    }

    void export(Exhibit exhibit, Form form);

    /** Says that nothing was exported, because it is out of date. */
    void refuse();

    /** Makes a menu item for each form that an exhibit can take. */
    default List<MenuItem> items(Exhibit exhibit) {
        return Stream.of(Form.values())
                .filter(form -> form == Form.CSV || exhibit.figure().isPresent())
                .map(form -> Widgets.item(form.title, () -> export(exhibit, form)))
                .toList();
    }
}
