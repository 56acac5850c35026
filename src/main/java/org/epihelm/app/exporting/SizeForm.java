package org.epihelm.app.exporting;

import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.epihelm.app.inputs.NumberField;
import org.epihelm.app.widget.Overlay;
import org.epihelm.app.widget.Widgets;
import org.epihelm.report.Figure;
import org.epihelm.report.Numbers;

/** Asks for the size and the resolution of a PNG. It remembers the width and the resolution. */
final class SizeForm {
    private static final double CM_PER_INCH = 2.54;
    private static final double LEAST_CM = 5;
    private static final int LEAST_DPI = 50;

    /** A picture of this many pixels takes 160 MB while it is drawn. */
    private static final double MOST_PIXELS = 40e6;

    private final Label outcome = Widgets.note("muted");
    private final BooleanProperty ready = new SimpleBooleanProperty();
    private double width = 17;
    private double height;
    private double dpi = Figure.PRINT_DPI;

    /** Returns the work that makes the PNG, unless the user cancels. */
    Optional<Supplier<byte[]>> ask(Overlay overlay, Figure figure) {
        height = Math.max(LEAST_CM, Math.rint(10 * width * figure.height() / figure.width()) / 10);
        VBox form = new VBox(
                field("Width (cm)", width, value -> width = value),
                field("Height (cm)", height, value -> height = value),
                field("Resolution (dpi)", dpi, value -> dpi = Math.rint(value)),
                outcome);
        form.getStyleClass().addAll("fields", "size-form");
        check();
        if (overlay.ask("Save as PNG", form, ready, "Save…", "Cancel") != 0) {
            return Optional.empty();
        }
        Figure sized =
                figure.sized(width / CM_PER_INCH * Figure.UNITS_PER_INCH, height / CM_PER_INCH * Figure.UNITS_PER_INCH);
        int resolution = (int) dpi;
        return Optional.of(() -> sized.png(resolution));
    }

    private Node field(String label, double first, DoubleConsumer accept) {
        NumberField field = new NumberField(value -> {
            accept.accept(value);
            check();
        });
        field.show(first);
        return Widgets.option(label, field);
    }

    private void check() {
        double across = Math.rint(width / CM_PER_INCH * dpi);
        double down = Math.rint(height / CM_PER_INCH * dpi);
        boolean small = Math.min(width, height) < LEAST_CM || dpi < LEAST_DPI;
        ready.set(!small && across * down <= MOST_PIXELS);
        outcome.setText(
                small
                        ? "Give at least 5 cm each way, and 50 dpi."
                        : ready.get()
                                ? Numbers.rounded(across, 6) + " × " + Numbers.rounded(down, 6)
                                        + " pixels. Text keeps its size on paper."
                                : "That is more than 40 million pixels. Make it smaller, or save as SVG.");
    }
}
