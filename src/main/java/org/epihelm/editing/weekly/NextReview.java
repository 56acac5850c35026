package org.epihelm.editing.weekly;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.epihelm.Internal;
import org.epihelm.analysis.Meter;
import org.epihelm.analysis.planning.OrderedPlan;
import org.epihelm.fitting.Fit;
import org.epihelm.fitting.Fitter;
import org.epihelm.fitting.forecast.Forecasting;
import org.epihelm.fitting.posterior.AppliedDraws;
import org.epihelm.fitting.posterior.Posterior;
import org.epihelm.model.Horizon;
import org.epihelm.model.Observation;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.model.plan.Past;

/**
 * A project at its next review.
 *
 * @param project as the user states it, with the new data, today, past and estimates
 * @param notes sentences on what was changed besides
 */
@Internal
public record NextReview(Project project, List<String> notes) {
    /** Returns where some updated series end. Throws a {@link ProjectException} unless that is after today and before the end. */
    public static double today(Project stated, List<Observation> updated) {
        Horizon time = stated.time();
        double today = Past.endOfData(withData(stated, updated));
        if (today <= time.now()) {
            throw new ProjectException(
                    Place.NOWHERE,
                    "The data end on " + time.text(today) + ", which is not after today (" + time.text(time.now())
                            + "). Choose a newer file.");
        }
        if (today >= time.end()) {
            throw new ProjectException(
                    Place.NOWHERE,
                    "The data now reach " + time.text(today) + ", and the model ends on " + time.text(time.end())
                            + ". Lengthen the horizon first.");
        }
        return today;
    }

    /**
     * Records what was done, moves today to the end of the data, and fits again as before.
     *
     * @param last the project's plan before this
     * @param done what was done where that differs from the plan, as {@link ImplementedMeasures} takes it
     */
    public static NextReview of(
            OrderedPlan last, List<Observation> updated, Map<String, String> done, long seed, Meter meter) {
        return of(last, last.project().time().now(), updated, done, seed, meter);
    }

    /**
     * As the other {@code of}, for a plan that starts on another day than the project's saved today. Its stocks are what was
     * left on that day, {@code savedToday}, so the days in between count too, as the project's past has them. With no saved
     * today, which is 0, they are what is left when the plan starts.
     */
    public static NextReview of(
            OrderedPlan last,
            double savedToday,
            List<Observation> updated,
            Map<String, String> done,
            long seed,
            Meter meter) {
        Project stated = last.project().compact();
        if (stated.time().now() == 0) {
            throw new ProjectException(
                    Place.NOWHERE.key("time").key("now"),
                    "No date is set for today. Set it first, with what was done before it.");
        }
        List<String> notes = new ArrayList<>();
        Project moved = new ImplementedMeasures(last, today(stated, updated), done)
                .recordIn(
                        withData(stated, updated),
                        savedToday > 0 ? savedToday : stated.time().now(),
                        notes::add);
        if (stated.evidence().fitted().isEmpty()) {
            notes.add("No value is estimated from the data, so the model is not fitted again.");
            return new NextReview(moved, notes);
        }
        return new NextReview(refitted(moved, seed, meter), notes);
    }

    private static Project refitted(Project moved, long seed, Meter meter) {
        Project project = moved.expanded();
        Fit.Design design = Forecasting.design(project);
        if (Posterior.isCalledFor(project.evidence())) {
            Posterior found = Posterior.of(project, design, Posterior.USUAL_SIZE, seed, meter);
            return required(found.mixed(), "the chains did not mix", AppliedDraws.apply(found, moved));
        }
        Fit fit = Fitter.fit(project, design, meter, unused -> {});
        return required(
                fit.settled(), "the fit did not converge", fit.applyTo(project).compact());
    }

    private static Project required(boolean trusted, String otherwise, Project project) {
        if (!trusted) {
            throw new ProjectException(
                    Place.NOWHERE,
                    "With the new data " + otherwise
                            + ", so nothing is changed. The model may no longer fit them: add them as a series, and look at the fit.");
        }
        return project;
    }

    private static Project withData(Project stated, List<Observation> updated) {
        return stated.with(draft -> draft.replaceItems(draft.observations, (i, old) -> List.of(updated.get(i))));
    }
}
