package org.epihelm.app.data;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.TextField;
import org.apache.commons.math3.distribution.RealDistribution;
import org.epihelm.app.widget.Hint;
import org.epihelm.app.widget.Widgets;
import org.epihelm.fitting.TypedNumbers;
import org.epihelm.fitting.posterior.Unknown;
import org.epihelm.formula.Formula;
import org.epihelm.formula.Notation;
import org.epihelm.model.Place;
import org.epihelm.model.ProjectException;
import org.epihelm.model.Range;
import org.epihelm.model.doubt.Prior;
import org.epihelm.report.Numbers;

/** The fields for what is known of one estimate, and for how often it may change. */
final class PriorRow {
    private final Range stated;
    private final String label;
    private final TextField about = new TextField();
    private final TextField low = new TextField();
    private final TextField high = new TextField();
    private final TextField distribution = new TextField();
    private final TextField every = new TextField();
    private final CheckBox asTime;
    private boolean filling;
    private Optional<ProjectException> unread = Optional.empty();

    /** {@code changed} hears of each edit, and of the focus coming to the row. */
    PriorRow(Range stated, String label, boolean canDrift, Consumer<PriorRow> changed) {
        this.stated = stated;
        this.label = label;
        asTime = Widgets.check("1/" + Notation.symbol(stated.id()), false);
        Hint.install(asTime, () -> "For a rate: enter the three numbers as durations, such as about 5 days.");
        asTime.setOnAction(event -> {
            filling = true;
            if (about.getText().isBlank()) {
                describePrior();
            } else {
                takeWords();
            }
            filling = false;
            changed.accept(this);
        });
        distribution.setPromptText("even within the bounds");
        distribution.setText(
                Optional.ofNullable(stated.prior()).map(Prior::text).orElse(""));
        describePrior();
        every.setPromptText("never");
        every.setText(stated.every() > 0 ? Formula.of(stated.every()).text() : "");
        every.setDisable(!canDrift);
        for (TextField field : fields()) {
            field.setPrefColumnCount(field.equals(distribution) ? 17 : 4);
            field.focusedProperty().addListener((property, was, focused) -> {
                if (focused) {
                    changed.accept(this);
                }
            });
            field.textProperty().addListener((property, was, now) -> {
                if (!filling) {
                    filling = true;
                    if (field.equals(distribution)) {
                        describePrior();
                    } else if (!field.equals(every)) {
                        takeWords();
                    }
                    filling = false;
                    changed.accept(this);
                }
            });
        }
    }

    String label() {
        return label;
    }

    List<Node> cells() {
        return List.of(about, low, high, asTime, distribution, every);
    }

    private List<TextField> fields() {
        return List.of(about, low, high, distribution, every);
    }

    /** Throws a {@link ProjectException} for a field that cannot be read. */
    Range range() {
        if (unread.isPresent()) {
            throw unread.orElseThrow();
        }
        double period = every.getText().isBlank() ? 0 : number(every);
        if (period < 0) {
            throw new ProjectException(place(), "The period must be above 0. For a constant value, leave it empty.");
        }
        return new Range(
                stated.id(),
                stated.min(),
                stated.max(),
                distribution.getText().isBlank() ? null : Prior.parse(distribution.getText(), place()),
                period);
    }

    Unknown unknown() {
        return Unknown.of(stated.id(), stated.min(), stated.max(), range().prior(), place());
    }

    private void takeWords() {
        unread = Optional.empty();
        try {
            Optional<Prior> prior = Stream.of(about, low, high)
                            .allMatch(field -> field.getText().isBlank())
                    ? Optional.empty()
                    : Optional.of(
                            asTime.isSelected()
                                    ? Prior.ofRate(number(about), number(low), number(high), place())
                                    : Prior.about(number(about), number(low), number(high), place()));
            distribution.setText(prior.map(
                            one -> new Prior(one.family(), brief(one.first()), brief(one.second())).text())
                    .orElse(""));
        } catch (ProjectException e) {
            unread = Optional.of(e);
        }
    }

    private void describePrior() {
        asTime.setSelected(asTime.isSelected() && distribution.getText().isBlank());
        unread = Optional.empty();
        try {
            RealDistribution whole =
                    Prior.parse(distribution.getText(), place()).distribution();
            Map.of(about, 0.5, low, 0.025, high, 0.975)
                    .forEach((field, share) ->
                            field.setText(Numbers.typed(whole.inverseCumulativeProbability(share), 3)));
        } catch (ProjectException e) {
            Stream.of(about, low, high).forEach(TextField::clear);
        }
    }

    private double number(TextField field) {
        double[] numbers = TypedNumbers.parse(field.getText(), place());
        if (numbers.length != 1) {
            throw new ProjectException(
                    place(),
                    field.equals(every)
                            ? "Give one number for the period."
                            : "Give all three: the most likely value, and the lowest and highest plausible ones.");
        }
        return numbers[0];
    }

    private static double brief(double value) {
        return new BigDecimal(value, new MathContext(4)).doubleValue();
    }

    private Place place() {
        return new Place("", label);
    }
}
