package org.epihelm.app.figure;

import java.util.List;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.epihelm.app.widget.Hint;
import org.epihelm.app.widget.Widgets;
import org.epihelm.report.Headline;

/** The headline figures, without and with control, above every tab. */
public final class HeadlineStrip extends HBox {
    private static final PseudoClass DOUBTFUL = PseudoClass.getPseudoClass("doubtful");

    public HeadlineStrip() {
        getStyleClass().add("headlines");
    }

    public void show(List<Headline> headlines) {
        List<Node> cards = getChildren();
        cards.subList(Math.min(headlines.size(), cards.size()), cards.size()).clear();
        for (int i = 0; i < headlines.size(); i++) {
            if (i == cards.size()) {
                cards.add(new Card());
            }
            ((Card) cards.get(i)).show(headlines.get(i));
        }
    }

    private static final class Card extends VBox {
        /** Widths are shared out by these, not by the text, so that the cards stand still as the figures change. */
        private static final double PAIR_WIDTH = 200;

        private static final double SINGLE_WIDTH = 110;

        private static final int ROOMY_LABEL = 14;

        private final Label name = Widgets.label("", "muted");
        private final Label value = Widgets.label("", "figure");
        private final Label note = Widgets.label("", "muted");
        private String meaning = "";

        Card() {
            getStyleClass().add("headline");
            HBox.setHgrow(this, Priority.ALWAYS);
            Hint.install(this, () -> meaning);
            note.setWrapText(true);
            note.setMinHeight(USE_PREF_SIZE);
            getChildren().addAll(name, value, note);
        }

        void show(Headline headline) {
            setPrefWidth(headline.with().isEmpty() ? SINGLE_WIDTH : PAIR_WIDTH);
            name.setText(headline.label()
                    + (headline.with().isEmpty() || headline.label().length() > ROOMY_LABEL ? "" : ", without → with"));
            value.setText(headline.value());
            note.setText(headline.note());
            note.pseudoClassStateChanged(DOUBTFUL, headline.doubtful());
            meaning = headline.meaning() + (headline.with().isEmpty() ? "" : "\nWithout control → with control.");
        }
    }
}
