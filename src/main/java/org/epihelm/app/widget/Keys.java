package org.epihelm.app.widget;

import javafx.scene.input.KeyCombination;

/** The shortcuts on which the platforms' conventions differ by more than Ctrl against ⌘. */
public enum Keys {
    REDO("Ctrl+Shift+Z", "Ctrl+Y", "Meta+Shift+Z"),
    QUIT("Ctrl+Q", "Alt+F4", "Meta+Q"),
    PRESENT("F11", "F11", "Meta+Alt+P"),
    SOLVE_AGAIN("F5", "F5", "Meta+U"),
    SEARCH_WIDELY("Ctrl+F5", "Ctrl+F5", "Meta+Shift+U"),
    HELP("F1", "F1", "Meta+Shift+Slash");

    private final String linux;
    private final String windows;
    private final String mac;

    Keys(String linux, String windows, String mac) {
        this.linux = linux;
        this.windows = windows;
        this.mac = mac;
    }

    public KeyCombination here() {
        return on(System.getProperty("os.name", ""));
    }

    KeyCombination on(String system) {
        return KeyCombination.keyCombination(
                system.startsWith("Mac") ? mac : system.startsWith("Windows") ? windows : linux);
    }
}
