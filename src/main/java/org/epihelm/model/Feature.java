package org.epihelm.model;

import java.util.function.Predicate;
import org.epihelm.Internal;

/** Something in a project that not every {@link Computation} can take. */
@Internal
public enum Feature {
    TRIGGER(
            "an event that a condition triggers",
            "Give the event a time, or remove it.",
            project -> project.triggers().length > 0),
    EVENT("an event", "Remove the events.", project -> !project.events().isEmpty()),
    LIMIT(
            "a limit",
            "Replace the limits with costs.",
            project -> !project.limits().isEmpty()),
    PEAK_COST(
            "a cost on the peak",
            "Remove that cost.",
            project -> project.objective().hasPeak()),
    FASTEST_CHANGE(
            "a fastest change",
            "Let the controls jump.",
            project ->
                    project.controls().stream().anyMatch(control -> control.enabled() && control.maxChange() != null)),
    TODAY("a today after time 0", "Remove today.", project -> project.time().now() > 0),
    LARGE(
            "more than " + Dynamics.LARGE + " compartments",
            "Merge some members of a group.",
            project -> project.compartments().size() > Dynamics.LARGE),
    LARGE_AND_CONSTRAINED(
            "more than " + Dynamics.LARGE + " compartments and a limit, a cost on the peak or a fastest change",
            "Merge some members of a group, or replace those with costs over time.",
            project -> LARGE.isIn(project) && isConstrained(project));

    final String words;
    final String fix;

    @SuppressWarnings("ImmutableEnumChecker") // Each is a pure function.
    private final Predicate<Project> test;

    Feature(String words, String fix, Predicate<Project> test) {
        this.words = words;
        this.fix = fix;
        this.test = test;
    }

    /** Takes a project with its groups written out. */
    public boolean isIn(Project project) {
        return test.test(project);
    }

    /** Says whether a problem has more than bounds to keep. */
    public static boolean isConstrained(Project project) {
        return LIMIT.isIn(project) || PEAK_COST.isIn(project) || FASTEST_CHANGE.isIn(project);
    }

    Place place(Project project) {
        return this == TRIGGER ? Place.item("events", project.triggers()[0], "").key("when") : Place.NOWHERE;
    }
}
