package org.epihelm.control;

import org.epihelm.control.sweep.TextbookSweep;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;

/** The settings of the forward–backward sweep as textbooks give it. */
public final class ClassicSweep {
    private static final int MOST_STEPS = 100_000;

    /**
     * The settings of the sweep.
     *
     * @param relaxation the share of the new controls in each blend
     * @param tolerance the sweep stops when the controls move by less than this share of their size
     */
    public record Options(int steps, double relaxation, double tolerance) {
        public static final Options TEXTBOOK = new Options(1_000, 0.5, 1e-3);

        public Options {
            require(steps >= 1 && steps <= MOST_STEPS, "The number of steps must be from 1 to " + MOST_STEPS + ".");
            require(relaxation > 0 && relaxation <= 1, "The relaxation must be above 0 and at most 1.");
            require(tolerance > 0 && tolerance < 1, "The tolerance must be between 0 and 1.");
        }
    }

    private ClassicSweep() {}

    /** @deprecated EpiHelm itself no longer uses this method. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public static Solution solve(Project project, Options options, Monitor monitor) {
        return TextbookSweep.solve(project, options, monitor);
    }

    private static void require(boolean condition, String fault) {
        if (!condition) {
            throw new ProjectException(Place.NOWHERE, fault);
        }
    }
}
