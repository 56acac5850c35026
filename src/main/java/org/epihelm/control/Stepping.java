package org.epihelm.control;

import java.util.List;
import org.epihelm.model.Horizon;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;

/**
 * How a plan is made fit to follow.
 *
 * @param period how long each level is held, in the model's unit of time
 * @param levels the levels allowed, as shares of the way from a control's lower bound to its upper; none for any
 */
public record Stepping(double period, List<Double> levels) {
    private static final int MOST_LEVELS = 11;
    private static final int USUAL_MOST_PERIODS = 60;
    private static final int USUAL_FEWEST_PERIODS = 3;
    private static final double WEEK = 7;
    private static final List<Double> USUAL_DAYS = List.of(WEEK, 1.0, 4 * WEEK, 13 * WEEK, 365.25);

    public Stepping {
        if (!(period > 0)) {
            throw new ProjectException(Place.NOWHERE, "The period must be a number above 0.");
        }
        if (levels.size() > MOST_LEVELS || levels.stream().anyMatch(level -> !(level >= 0 && level <= 1))) {
            throw new ProjectException(
                    Place.NOWHERE,
                    "Give at most " + MOST_LEVELS + " levels, each from 0 to 100% of a control's range.");
        }
        levels = levels.stream().distinct().sorted().toList();
    }

    /** Returns the project's own period, or else the usual one, with no set levels. */
    public static Stepping of(Project project) {
        double stated = project.planning().period();
        return new Stepping(stated > 0 ? stated : usualPeriod(project.time()), List.of());
    }

    /** Returns a week, or where that gives too few or too many periods, another round one. */
    public static double usualPeriod(Horizon horizon) {
        return USUAL_DAYS.stream()
                .filter(days -> horizon.calendarUnit().isPresent())
                .map(days -> days / horizon.days())
                .filter(period -> horizon.ahead() / period >= USUAL_FEWEST_PERIODS
                        && horizon.ahead() / period <= USUAL_MOST_PERIODS)
                .findFirst()
                .orElse(Math.pow(10, Math.floor(Math.log10(horizon.ahead() / 5))));
    }
}
