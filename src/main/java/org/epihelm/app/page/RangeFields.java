package org.epihelm.app.page;

import java.util.List;
import javafx.scene.layout.HBox;
import org.epihelm.analysis.Span;
import org.epihelm.app.inputs.NumberField;
import org.epihelm.app.widget.Hint;
import org.epihelm.app.widget.Widgets;

/** Two number fields, for the ends of a range. */
final class RangeFields extends HBox {
    private final NumberField from;
    private final NumberField to;
    private Span span = new Span(0, 1);

    RangeFields(Runnable changed) {
        from = new NumberField(value -> edit(new Span(value, span.to()), changed));
        to = new NumberField(value -> edit(new Span(span.from(), value), changed));
        from.setAccessibleText("From");
        to.setAccessibleText("To");
        for (NumberField field : List.of(from, to)) {
            Hint.install(
                    field,
                    () -> field.fault().get().isEmpty()
                            ? field.getAccessibleText()
                            : field.fault().get());
        }
        getStyleClass().add("option");
        getChildren().addAll(from, Widgets.label("to", "muted"), to);
    }

    Span span() {
        return span;
    }

    void show(Span next) {
        span = next;
        from.show(next.from());
        to.show(next.to());
    }

    private void edit(Span next, Runnable changed) {
        show(next);
        changed.run();
    }
}
