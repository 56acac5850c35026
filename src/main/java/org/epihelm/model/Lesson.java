package org.epihelm.model;

import java.util.List;

/**
 * The saved scenarios, and what a presentation of them shows.
 *
 * @param sliders the inputs, named as in a {@link Scenario}
 * @param charts each the id of a compartment, or the key of another chart of the overview
 */
public record Lesson(List<Scenario> scenarios, List<String> sliders, List<String> charts) {
    public static final Lesson NONE = new Lesson(List.of(), List.of(), List.of());

    public Lesson {
        scenarios = List.copyOf(scenarios);
        sliders = List.copyOf(sliders);
        charts = List.copyOf(charts);
    }
}
