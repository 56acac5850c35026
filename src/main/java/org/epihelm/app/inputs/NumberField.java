package org.epihelm.app.inputs;

import java.util.function.DoubleConsumer;
import java.util.function.LongConsumer;
import java.util.regex.Pattern;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.css.PseudoClass;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import org.epihelm.app.widget.Committing;
import org.epihelm.formula.FormulaException;
import org.epihelm.formula.NumberText;
import org.epihelm.model.Place;
import org.epihelm.model.ProjectException;
import org.epihelm.report.Numbers;

/** A text field for a number. It takes 1e-5, 0,5 and 1/11.5, and keeps text that it cannot read, with a reason. */
public final class NumberField extends TextField implements Committing {
    private static final PseudoClass DANGER = PseudoClass.getPseudoClass("danger");
    private static final int DIGITS = 5;
    private static final Pattern THOUSANDS = Pattern.compile("\\d(?=(\\d{3})+(\\.|$))");

    private final DoubleConsumer accept;
    private final ReadOnlyStringWrapper fault = new ReadOnlyStringWrapper("");
    private double value = Double.NaN;
    private String shown = "";
    private boolean percent;

    /** {@code accept} gets each number entered, and may refuse it with a {@link ProjectException}. */
    public NumberField(DoubleConsumer accept) {
        this.accept = accept;
        getStyleClass().add("number-field");
        setOnAction(event -> commit());
        focusedProperty().addListener((property, was, focused) -> {
            if (!focused) {
                commit();
            } else if (getText().equals(shown)) {
                revert();
                selectAll();
            }
        });
        addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.ESCAPE && !getText().equals(shown)) {
                revert();
                event.consume();
            }
        });
    }

    /** Returns a field for a whole number. */
    public static NumberField whole(LongConsumer accept) {
        return new NumberField(number -> {
            if (number != Math.rint(number)) {
                throw new ProjectException(Place.NOWHERE, "Type a whole number.");
            }
            accept.accept((long) number);
        });
    }

    /** Why the text was refused, or nothing. */
    public ReadOnlyStringProperty fault() {
        return fault.getReadOnlyProperty();
    }

    /** Shows a value. What is being typed is left alone, unless the value is new. */
    public void show(double number) {
        if (Double.compare(number, value) != 0) {
            value = number;
            revert();
        }
    }

    @Override
    public void commit() {
        try {
            if (!getText().equals(shown)) {
                double number = NumberText.parse(getText());
                double typed = percent && number > 1 && !getText().contains("%") ? number / 100 : number;
                accept.accept(typed);
                value = typed;
            }
            revert();
        } catch (FormulaException | ProjectException e) {
            setFault(String.valueOf(e.getMessage()));
        }
    }

    private void revert() {
        shown = Double.isNaN(value)
                ? ""
                : percent
                        ? Numbers.typed(100 * value, 4) + "%"
                        : forReading(
                                Numbers.typed(value, Math.abs(value) >= 1e5 && Math.abs(value) < 1e9 ? 9 : DIGITS));
        setText(shown);
        if (isFocused()) {
            end();
        }
        setFault("");
    }

    /** Thousands are marked, except while the field is being edited, where a comma could be a decimal mark. */
    private String forReading(String plain) {
        return isFocused()
                ? plain
                : THOUSANDS
                        .matcher(plain)
                        .replaceAll(digit -> plain.lastIndexOf('.', digit.start()) < 0 ? "$0," : "$0");
    }

    /** Makes it show shares as percentages. A bare number above 1 is then taken as one. */
    void usePercent() {
        percent = true;
    }

    private void setFault(String reason) {
        fault.set(reason);
        pseudoClassStateChanged(DANGER, !reason.isEmpty());
    }
}
