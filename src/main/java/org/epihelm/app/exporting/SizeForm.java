package org.epihelm.app.exporting;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.epihelm.app.figure.Exporter;
import org.epihelm.app.inputs.NumberField;
import org.epihelm.app.widget.Overlay;
import org.epihelm.app.widget.Widgets;
import org.epihelm.report.Figure;

/** Asks for a figure's labels and size, and for the resolution of a PNG. It remembers the width and the resolution. */
final class SizeForm {
    private static final double CM_PER_INCH = 2.54;
    private static final double LEAST_CM = 5;
    private static final int LEAST_DPI = 50;

    /** A picture of this many pixels takes 160 MB while it is drawn. */
    private static final double MOST_PIXELS = 40e6;

    private final Label outcome = Widgets.note("muted");
    private final BooleanProperty ready = new SimpleBooleanProperty();
    private final List<Runnable> refreshes = new ArrayList<>();
    private double width = 17;
    private double height;
    private boolean raster;
    private double dpi = Figure.PRINT_DPI;

    /** Returns the work that makes the file, unless the user cancels. */
    Optional<Supplier<byte[]>> ask(Overlay overlay, Figure figure, Exporter.Form kind) {
        raster = kind == Exporter.Form.PNG;
        LabelFields labels = new LabelFields(figure);
        height = Math.max(LEAST_CM, Math.rint(10 * width * figure.height() / figure.width()) / 10);
        refreshes.clear();
        VBox form = new VBox(
                labels.view(),
                field("Width (cm)", () -> Math.rint(100 * width) / 100, value -> width = value),
                field("Height (cm)", () -> Math.rint(100 * height) / 100, value -> height = value));
        if (raster) {
            form.getChildren()
                    .addAll(
                            field("Resolution (dpi)", () -> dpi, value -> dpi = Math.rint(value)),
                            field("Width (pixels)", () -> pixels(width), this::setPixelWidth),
                            field(
                                    "Height (pixels)",
                                    () -> pixels(height),
                                    value -> height = Math.rint(value) / dpi * CM_PER_INCH));
        }
        form.getChildren().add(outcome);
        form.getStyleClass().addAll("fields", "size-form");
        check();
        if (overlay.ask("Save as " + kind, form, ready, "Save…", "Cancel") != 0) {
            return Optional.empty();
        }
        Figure sized = labels.applied(figure)
                .sized(width / CM_PER_INCH * Figure.UNITS_PER_INCH, height / CM_PER_INCH * Figure.UNITS_PER_INCH);
        int resolution = (int) dpi;
        return Optional.of(() -> kind == Exporter.Form.PNG
                ? sized.png(resolution)
                : kind == Exporter.Form.SVG ? sized.svg() : sized.pdf());
    }

    /** The picture stays as it looks, and gets the resolution that gives it this many pixels. */
    private void setPixelWidth(double pixels) {
        double shape = height / width;
        dpi = Math.max(LEAST_DPI, Math.rint(pixels / width * CM_PER_INCH));
        width = Math.max(1, Math.rint(pixels)) / dpi * CM_PER_INCH;
        height = shape * width;
    }

    private double pixels(double centimetres) {
        return Math.rint(centimetres / CM_PER_INCH * dpi);
    }

    private Node field(String label, DoubleSupplier value, DoubleConsumer accept) {
        NumberField field = new NumberField(typed -> {
            accept.accept(typed);
            check();
        });
        refreshes.add(() -> field.show(value.getAsDouble()));
        return Widgets.option(label, field);
    }

    private void check() {
        refreshes.forEach(Runnable::run);
        double across = pixels(width);
        double down = pixels(height);
        boolean small = Math.min(width, height) < LEAST_CM || dpi < LEAST_DPI;
        ready.set(!small && (!raster || across * down <= MOST_PIXELS));
        outcome.setText(
                small
                        ? "Give at least 5 cm each way, and 50 dpi."
                        : ready.get()
                                ? "Text keeps its size on paper."
                                : "That is more than 40 million pixels. Make it smaller, or save as SVG.");
    }
}
