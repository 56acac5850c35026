package org.epihelm.surveillance;

import java.util.List;
import org.epihelm.Internal;

/**
 * Something in a series that is not believed as it stands.
 *
 * @param times those of the values in doubt
 * @param key names it among those that a user overrules
 * @param overruled whether the values are taken as reported all the same
 */
@Internal
public record Doubt(Kind kind, List<Double> times, String key, String finding, String remedy, boolean overruled) {
    public enum Kind {
        RESTART("restart", "Starts again"),
        SCHEDULE("schedule", "Covers more days"),
        ZEROS("zeros", "No report"),
        BACKLOG("backlog", "Backlog"),
        UNFINISHED("unfinished", "Incomplete");
        public final String word;
        public final String title;

        Kind(String word, String title) {
            this.word = word;
            this.title = title;
        }
    }

    public String sentence() {
        return finding + " " + (overruled ? "You have chosen to take this as reported." : remedy);
    }
}
