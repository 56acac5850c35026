package org.epihelm.app.inputs;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import org.epihelm.formula.Formula;
import org.epihelm.model.Project;

/** One row of the side panel: what it is called, and how it reads and changes a project. */
public sealed interface Input {
    enum Section {
        DISEASE("Disease"),
        CONTROLS("Controls"),
        LIMITS("Limits"),
        COSTS("Costs"),
        START("Start and horizon");

        final String title;

        Section(String title) {
            this.title = title;
        }
    }

    /**
     * What a row says about itself.
     *
     * @param key is unique, and is the row's id in the scene
     * @param terms what a search finds the row by, besides its label
     * @param limits the limits whose outcome is told under the row
     */
    record Caption(
            String key,
            Section section,
            String label,
            String unit,
            boolean assumed,
            String terms,
            List<String> limits) {
        boolean matches(String query) {
            String text =
                    (label + " " + terms + " " + section.title + (assumed ? " assumed" : "")).toLowerCase(Locale.ROOT);
            return Arrays.stream(query.toLowerCase(Locale.ROOT).split("\\s+")).allMatch(text::contains);
        }
    }

    Caption caption();

    /** A number, with a slider. */
    record Amount(
            Caption caption,
            SliderScale scale,
            ToDoubleFunction<Project> read,
            BiFunction<Project, Double, Project> write)
            implements Input {}

    /** A formula of other inputs, which is changed through them. */
    record Derived(Caption caption, Formula formula) implements Input {}

    /** Whether the solver may use a control. */
    record Switch(Caption caption, int control) implements Input {}
}
