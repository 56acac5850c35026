package org.epihelm.app.page;

import javafx.event.EventHandler;
import javafx.scene.control.ComboBox;
import javafx.scene.control.ListView;
import javafx.scene.control.skin.ComboBoxListViewSkin;
import javafx.scene.input.KeyEvent;

/** Lets the first letters of an item choose it, which a drop-down list of two hundred countries needs. */
final class TypeAhead<T> implements EventHandler<KeyEvent> {
    private static final long PAUSE_NANOS = 1_000_000_000;

    private final ComboBox<T> box;
    private String typed = "";
    private long last;

    TypeAhead(ComboBox<T> box) {
        this.box = box;
    }

    @Override
    public void handle(KeyEvent event) {
        typed = ((System.nanoTime() - last > PAUSE_NANOS ? "" : typed) + event.getCharacter()).stripLeading();
        last = System.nanoTime();
        if (typed.isEmpty() || event.isShortcutDown() || event.isAltDown()) {
            return;
        }
        box.getItems().stream()
                .filter(item -> box.getConverter().toString(item).regionMatches(true, 0, typed, 0, typed.length()))
                .findFirst()
                .ifPresent(item -> {
                    if (box.getSkin() instanceof ComboBoxListViewSkin<?> skin
                            && skin.getPopupContent() instanceof ListView<?> list) {
                        list.scrollTo(box.getItems().indexOf(item));
                    }
                    box.setValue(item);
                });
    }
}
