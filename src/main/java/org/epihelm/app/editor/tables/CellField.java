package org.epihelm.app.editor.tables;

import java.util.List;
import java.util.function.Consumer;
import javafx.css.PseudoClass;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import org.epihelm.app.widget.Committing;
import org.epihelm.formula.FormulaException;
import org.epihelm.model.ProjectException;

/** A text cell. It hands its text over on Enter and when it is left. Text that is refused stays, with the reason. */
class CellField extends TextField implements Committing {
    static final PseudoClass DANGER = PseudoClass.getPseudoClass("danger");

    final FieldBar bar;
    private final String help;
    private final Consumer<String> accept;
    private String shown = "";
    private String refusal = "";

    CellField(FieldBar bar, String help, Consumer<String> accept) {
        this.bar = bar;
        this.help = help;
        this.accept = accept;
    }

    /** Starts to listen. It is a step of its own so that a subclass is whole by then. */
    final CellField live() {
        setOnAction(event -> commit());
        focusedProperty().addListener((property, was, focused) -> {
            if (focused) {
                review();
            } else {
                commit();
            }
        });
        textProperty().addListener((property, was, now) -> {
            refusal = "";
            review();
        });
        addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.ESCAPE && !getText().equals(shown)) {
                setText(shown);
                event.consume();
            }
        });
        return this;
    }

    /** What is being typed is left alone, unless the value is new. */
    final void show(String value) {
        if (!value.equals(shown)) {
            shown = value;
            if (!value.equals(getText())) {
                setText(value);
                if (isFocused()) {
                    end();
                }
            }
        }
        review();
    }

    @Override
    public final void commit() {
        try {
            if (!getText().equals(shown) && getScene() != null) {
                accept.accept(getText());
                if (!getText().equals(shown)) {
                    setText(shown);
                }
            }
        } catch (ProjectException e) {
            refuse(e.fault());
        } catch (FormulaException e) {
            refuse(e.fault());
        }
    }

    /** Marks the field by its text, and speaks in the bar while it has the focus. */
    void review() {
        pseudoClassStateChanged(DANGER, !refusal.isEmpty());
        if (!isFocused()) {
            return;
        }
        if (refusal.isEmpty()) {
            bar.explain(help);
        } else {
            bar.fault(refusal, List.of());
        }
    }

    private void refuse(String reason) {
        refusal = reason + " Press Escape to undo.";
        review();
        bar.fault(refusal, List.of());
    }
}
