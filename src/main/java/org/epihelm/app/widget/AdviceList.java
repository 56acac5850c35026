package org.epihelm.app.widget;

import java.util.List;
import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;
import org.epihelm.Internal;
import org.epihelm.editing.Advice;
import org.epihelm.editing.Correction;

/** Warnings, each with links that apply its corrections. */
@Internal
public final class AdviceList extends VBox {
    private final Consumer<Correction> apply;
    private List<Advice> shown = List.of();

    public AdviceList(Consumer<Correction> apply) {
        super(2);
        this.apply = apply;
        getStyleClass().add("advice-list");
    }

    /** Reuses its rows, since this runs for every step of a drag. */
    public void show(List<Advice> advice) {
        shown = advice;
        getChildren()
                .subList(
                        Math.min(advice.size(), getChildren().size()),
                        getChildren().size())
                .clear();
        for (int i = 0; i < advice.size(); i++) {
            if (i == getChildren().size()) {
                getChildren().add(new VBox(Widgets.note("caution"), new FlowPane(16, 0)));
            }
            List<Node> row = ((VBox) getChildren().get(i)).getChildren();
            ((Label) row.get(0)).setText(advice.get(i).text());
            fill(((FlowPane) row.get(1)).getChildren(), i);
        }
    }

    private void fill(List<Node> links, int row) {
        List<Correction> corrections = shown.get(row).corrections();
        links.subList(Math.min(corrections.size(), links.size()), links.size()).clear();
        for (int k = 0; k < corrections.size(); k++) {
            int index = k;
            if (k == links.size()) {
                links.add(Widgets.link(
                        "", () -> apply.accept(shown.get(row).corrections().get(index))));
            }
            ((Hyperlink) links.get(k)).setText(corrections.get(k).label());
        }
    }
}
