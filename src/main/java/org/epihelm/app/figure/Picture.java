package org.epihelm.app.figure;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.nio.IntBuffer;
import javafx.scene.image.ImageView;
import javafx.scene.image.PixelBuffer;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;
import javafx.scene.layout.Region;
import javafx.stage.Window;
import org.epihelm.app.state.Viewing;
import org.epihelm.report.Drawing;
import org.epihelm.report.Palette;
import org.epihelm.report.export.Raster;
import org.jspecify.annotations.Nullable;

/** Shows a {@link Drawing} at the screen's own resolution. It repaints at most once a frame, and only when in view. */
public final class Picture extends Region {
    private final Viewing viewing;
    private final ImageView view = new ImageView();
    private @Nullable Drawing drawing;
    private @Nullable BufferedImage buffer;
    private @Nullable PixelBuffer<IntBuffer> pixels;
    private boolean stale;
    private @Nullable Palette painted;
    private Runnable afterPaint = () -> {};

    public Picture(Viewing viewing) {
        this.viewing = viewing;
        view.setManaged(false);
        view.setSmooth(false);
        getChildren().add(view);
        getStyleClass().add("picture");
        setMinSize(0, 0);
        setPrefSize(0, 0);
    }

    /** The owner calls this again when the theme changes. */
    public void show(Drawing next) {
        drawing = next;
        stale = true;

        requestLayout();
    }

    void setAfterPaint(Runnable action) {
        afterPaint = action;
    }

    @Override
    protected void layoutChildren() {
        Window window = getScene() == null ? null : getScene().getWindow();
        double scale = window == null
                ? 1
                : window.getRenderScaleX() * getLocalToSceneTransform().getMxx();
        int width = (int) Math.ceil(getWidth() * scale);
        int height = (int) Math.ceil(getHeight() * scale);
        if (drawing == null || width < 1 || height < 1) {
            return;
        }
        if (buffer == null || pixels == null || buffer.getWidth() != width || buffer.getHeight() != height) {
            buffer = new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB_PRE);
            pixels = new PixelBuffer<>(
                    width, height, IntBuffer.allocate(width * height), PixelFormat.getIntArgbPreInstance());
            view.setImage(new WritableImage(pixels));
            view.setFitWidth(width / scale);
            view.setFitHeight(height / scale);
            stale = true;
        }
        if (stale || painted != viewing.palette()) {
            stale = false;
            painted = viewing.palette();
            Raster.paint(drawing, buffer, scale, painted);
            // The renderer may still be reading the last picture, so the new one is finished elsewhere and copied.
            int[] finished = ((DataBufferInt) buffer.getRaster().getDataBuffer()).getData();
            pixels.updateBuffer(target -> {
                target.getBuffer().put(0, finished);
                return null;
            });
            afterPaint.run();
        }
    }
}
