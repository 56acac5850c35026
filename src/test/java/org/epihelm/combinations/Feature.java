package org.epihelm.combinations;

import java.util.regex.Pattern;

/** Something that a project may use, with the words by which a refusal would name it. */
enum Feature {
    GROUPS("groups"),
    STAGES("stages"),
    TODAY("a today|today is set"),
    RANGES("uncertain|ranges"),
    POSTERIOR("uncertain|posterior"),
    DRIFT("drift"),
    CURVE("curve|follows a table"),
    TIMED_EVENT("event"),
    TRIGGER("trigger"),
    DOSES("doses"),
    DAILY_CAP("daily cap"),
    LEVELS("levels"),
    RAMP("fastest change|maxChange"),
    DISCOUNT("discount"),
    KINKED_COST("max\\("),
    PEAK_LIMIT("peak limit"),
    TOTAL_LIMIT("total limit"),
    FINAL_LIMIT("final limit"),
    FLOOR("floor"),
    WEEKS("unit of time");

    private final Pattern words;

    Feature(String words) {
        this.words = Pattern.compile(words, Pattern.CASE_INSENSITIVE);
    }

    boolean isNamedIn(String message) {
        return words.matcher(message).find();
    }
}
