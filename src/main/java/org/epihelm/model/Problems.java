package org.epihelm.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.epihelm.model.groups.MemberNames;

/** Lists what keeps a half-built model from running, where {@link Dynamics#of} stops at the first fault. */
public final class Problems {
    /** Nobody reads more at once, and each may cost a search for a near miss. */
    private static final int MOST = 50;

    private Problems() {}

    /** The list is empty exactly when the project is valid. */
    public static List<ProjectException> of(Project project) {
        List<ProjectException> found = new ArrayList<>();
        Validation validation = new Validation(fault -> {
            if (found.size() < MOST) {
                found.add(fault);
            }
        });
        validation.checkStructure(project);
        validation.checkValues(project);
        Set<String> known = Scope.known(project);
        MemberNames members = new MemberNames(project);
        for (Site site : Site.all(project)) {
            if (found.size() < MOST) {
                Scope.check(site.formula(), known, members)
                        .ifPresent(fault -> found.add(new ProjectException(site.place(), fault.fault())));
            }
        }
        if (found.isEmpty()) {
            try {
                Dynamics.of(project);
            } catch (ProjectException e) {
                found.add(e);
            }
        }
        return List.copyOf(found);
    }

    /** Throws a {@link ProjectException} if a model is {@linkplain Dynamics#isLarge too large} for what is named. */
    public static void checkNotLarge(Project project, String analysis) {
        if (project.compartments().size() > Dynamics.LARGE) {
            throw new ProjectException(
                    Place.NOWHERE,
                    String.format(
                            Locale.ROOT,
                            "%s takes a model of up to %d compartments, and this one has %,d. Merge some members of a group.",
                            analysis,
                            Dynamics.LARGE,
                            project.compartments().size()));
        }
    }

    /** Throws a {@link ProjectException} if a condition triggers an event, since what is named needs derivatives of the run. */
    public static void checkNoTriggers(Project project, String analysis) {
        if (project.triggers().length > 0) {
            throw new ProjectException(
                    Place.item("events", project.triggers()[0], "").key("when"),
                    analysis
                            + " cannot be calculated for a model with an event that a condition triggers. Give the event a time, or remove it.");
        }
    }

    /** Throws a {@link ProjectException} for a model past the stated limits. */
    public static void checkSizes(long compartments, long flows) {
        Validation.STRICT.checkSizes(compartments, flows);
    }
}
