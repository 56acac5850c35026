package org.epihelm.app.widget;

import javafx.scene.layout.Region;

/**
 * Holds content whose height does not change, and keeps its requests for layout to itself. Without it, each step of a
 * slider would make the whole side panel measure all its text again.
 */
public final class Island extends Region {
    private final Region content;

    public Island(Region content) {
        this.content = content;
        content.setManaged(false);
        getChildren().add(content);
    }

    @Override
    protected double computeMinHeight(double width) {
        return computePrefHeight(width);
    }

    @Override
    protected double computePrefHeight(double width) {
        return content.prefHeight(-1);
    }

    @Override
    protected void layoutChildren() {
        content.resizeRelocate(0, 0, getWidth(), getHeight());
    }
}
