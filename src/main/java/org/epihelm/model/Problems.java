package org.epihelm.model;

import java.util.ArrayList;
import java.util.List;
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

    /** @deprecated {@link Computation#require} knows what each computation takes. */
    @Deprecated
    public static void checkNotLarge(Project project, String analysis) {
        refuse(Feature.LARGE, project, analysis);
    }

    /** @deprecated {@link Computation#require} knows what each computation takes. */
    @Deprecated
    public static void checkNoTriggers(Project project, String analysis) {
        refuse(Feature.TRIGGER, project, analysis);
    }

    private static void refuse(Feature feature, Project project, String analysis) {
        if (feature.isIn(project)) {
            throw new ProjectException(
                    feature.place(project),
                    analysis + " cannot be calculated for a model with " + feature.words + ". " + feature.fix);
        }
    }

    /** Throws a {@link ProjectException} for a model past the stated limits. */
    public static void checkSizes(long compartments, long flows) {
        Validation.STRICT.checkSizes(compartments, flows);
    }
}
