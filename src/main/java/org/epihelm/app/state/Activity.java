package org.epihelm.app.state;

/** How the newest result stands to the open project. In every case but {@link Current}, it is out of date. */
public sealed interface Activity {
    Activity CURRENT = new Current();

    /** The result belongs to the project, or the next one is due within a blink. */
    record Current() implements Activity {}

    record Lagging(int passes, double seconds) implements Activity {}

    record Cancelled() implements Activity {}

    /** {@code pointer} is the place of the fault in the project, or empty. */
    record Failed(String message, String pointer) implements Activity {}
}
