package org.epihelm.app.widget;

import java.util.function.Supplier;
import javafx.event.EventHandler;
import javafx.scene.Node;
import javafx.scene.control.Tooltip;
import javafx.scene.input.MouseEvent;
import org.jspecify.annotations.Nullable;

/** A tooltip that is only made when the pointer first comes. Each real one is a window, and slow to make by the dozen. */
public final class Hint {
    private static final double WIDEST = 340;

    private Hint() {}

    public static void install(Node node, Supplier<String> text) {
        node.addEventHandler(MouseEvent.MOUSE_ENTERED, new EventHandler<>() {
            private @Nullable Tooltip tooltip;

            @Override
            public void handle(MouseEvent event) {
                if (tooltip == null) {
                    tooltip = new Tooltip();
                    tooltip.setWrapText(true);
                    tooltip.setMaxWidth(WIDEST);
                    Tooltip.install(node, tooltip);
                }
                tooltip.setText(text.get());
            }
        });
    }
}
