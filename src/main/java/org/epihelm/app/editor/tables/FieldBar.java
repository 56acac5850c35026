package org.epihelm.app.editor.tables;

import java.util.List;
import javafx.css.PseudoClass;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import org.epihelm.Internal;
import org.epihelm.app.widget.Widgets;

/** The line under the tables. It explains the field in use, or says what is wrong with it and offers the mends. */
@Internal
public final class FieldBar extends HBox {
    private static final PseudoClass DANGER = PseudoClass.getPseudoClass("danger");

    record Mend(String text, Runnable action) {}

    private final Label message = new Label();

    FieldBar() {
        getStyleClass().add("field-bar");
        message.setId("field-message");
        message.setWrapText(true);
        explain("");
    }

    void explain(String help) {
        fault(help, List.of());
        message.pseudoClassStateChanged(DANGER, false);
    }

    public void fault(String text, List<Mend> mends) {
        message.setText(text);
        message.pseudoClassStateChanged(DANGER, true);
        getChildren().setAll(message);
        for (Mend mend : mends) {
            Hyperlink link =
                    Widgets.link(mend.text() + (getChildren().size() == 1 ? " (Alt+Enter)" : ""), mend.action());
            // The focus stays in the field.
            link.setFocusTraversable(false);
            link.setMinWidth(USE_PREF_SIZE);
            getChildren().add(link);
        }
    }
}
