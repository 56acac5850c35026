package org.epihelm.app.page;

import java.util.Arrays;
import java.util.stream.Collectors;
import javafx.scene.control.TextField;
import org.epihelm.formula.FormulaException;
import org.epihelm.formula.NumberText;
import org.epihelm.report.Numbers;

/** A text field for a short list of numbers. */
public final class ValuesField extends TextField implements SavedOption {
    private String committed = "";

    public ValuesField(String prompt) {
        setPromptText(prompt);
        setAccessibleText("Values");
        getStyleClass().add("values-field");
    }

    public ValuesField calling(Runnable changed) {
        Runnable commit = () -> {
            if (!getText().equals(committed)) {
                committed = getText();
                changed.run();
            }
        };
        setOnAction(event -> commit.run());
        focusedProperty().addListener((property, was, focused) -> commit.run());
        return this;
    }

    public void show(double... values) {
        committed =
                Arrays.stream(values).mapToObj(value -> Numbers.typed(value, 4)).collect(Collectors.joining(", "));
        setText(committed);
    }

    @Override
    public String name() {
        return getAccessibleText();
    }

    @Override
    public String saved() {
        return committed;
    }

    @Override
    public void restore(String text) {
        committed = text;
        setText(text);
    }

    /** Reads what was last entered, or throws a {@link FormulaException}. */
    public double[] values() {
        return NumberText.parseList(committed);
    }
}
