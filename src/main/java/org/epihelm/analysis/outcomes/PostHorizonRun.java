package org.epihelm.analysis.outcomes;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.control.check.LimitGauge;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Limit;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.simulation.Cancellation;
import org.epihelm.simulation.Curve;
import org.epihelm.simulation.Simulation;
import org.epihelm.simulation.Trajectory;

/**
 * Both futures, run on past the horizon with the controls at baseline, until the difference between them has settled.
 *
 * @param project the project with that longer horizon
 * @param horizon where the plan ended
 * @param over whether the epidemic has ended in both, so that the figures are final
 */
@Internal
public record PostHorizonRun(Project project, double horizon, Trajectory with, Trajectory without, boolean over) {
    /** A gain counts as postponed once this share of it is lost again, and it is itself this share of the figure. */
    private static final double MUCH = 0.25;

    private static final double NOTICEABLE = 0.02;

    /** The horizon is doubled at most this often, and no more once the runs have this many further points. */
    private static final int MOST_DOUBLINGS = 6;

    private static final int MOST_POINTS = 3_000;

    /** The runs have settled when a doubling changes the gain by less than this share of the infections at stake. */
    private static final double SETTLED = 0.01;

    /** Returns nothing if the model has no infections of people, or breaks down after the end. */
    public static Optional<PostHorizonRun> of(
            Project project, Trajectory with, Trajectory without, Cancellation cancellation) {
        if (!RunFigure.all(project).contains(RunFigure.INFECTIONS)) {
            return Optional.empty();
        }
        PostHorizonRun reached = new PostHorizonRun(project, project.time().end(), with, without, false);
        int mostPoints = MOST_POINTS + with.points().size() + without.points().size();
        try {
            for (int doubling = 0; doubling < MOST_DOUBLINGS; doubling++) {
                PostHorizonRun before = reached;
                reached = before.doubled(cancellation);
                double stake = Math.max(Math.abs(gain(before)), NOTICEABLE * before.without.total(Dynamics.INFECTIONS));
                boolean settled = Math.abs(gain(reached) - gain(before)) <= SETTLED * stake
                        && !reached.isBrewing()
                        && (reached.over || reached.isEndemic());
                if (settled
                        || reached.with.points().size()
                                        + reached.without.points().size()
                                > mostPoints) {
                    break;
                }
            }
        } catch (ProjectException e) {
            // Formulas need not hold far past the horizon. What was reached before that still counts.
        }
        return reached.project.equals(project) ? Optional.empty() : Optional.of(reached);
    }

    /** Returns a figure over the longer horizon. */
    public double eventual(RunFigure figure, boolean controlled) {
        return figure.of(project, controlled ? with : without);
    }

    /**
     * Says whether much of what a plan takes off a figure within the horizon comes after it, or so much else comes after
     * it that the cut ends as a far smaller share.
     */
    public boolean postpones(RunFigure figure, double withinWith, double withinWithout) {
        double gain = withinWithout - withinWith;
        double lasting = eventual(figure, false) - eventual(figure, true);
        boolean dwarfed = over && lasting / eventual(figure, false) < gain / withinWithout / 2;
        return gain > NOTICEABLE * Math.abs(withinWithout)
                && (lasting < (1 - MUCH) * gain || dwarfed)
                && eventual(figure, true) - withinWith > MUCH * gain;
    }

    /** Lists the limits on the state that hold at all times, and that the controlled run exceeds after the end. */
    public List<Limit> limitsPassedLater() {
        Dynamics dynamics = Dynamics.of(project);
        return IntStream.range(0, project.limits().size())
                .filter(l -> project.limits().get(l).kind() == Limit.Kind.PEAK)
                .filter(l -> !project.limits().get(l).holdsControls(project))
                .filter(l -> Arrays.stream(new LimitGauge(dynamics, without).violations(with, l))
                        .anyMatch(excess -> excess > NOTICEABLE))
                .mapToObj(project.limits()::get)
                .toList();
    }

    /** Returns the time by which all but a hundredth of the later infections have come, or the end of the runs. */
    public double restingTime() {
        double latest = horizon;
        for (Trajectory run : List.of(with, without)) {
            Curve total = RunFigure.INFECTIONS.curve(project, run);
            double all = run.total(Dynamics.INFECTIONS);
            int i = 0;
            while (i < total.times().length - 1 && all - total.values()[i] > SETTLED * all / 2) {
                i++;
            }
            latest = Math.max(latest, total.times()[i]);
        }
        return latest;
    }

    private PostHorizonRun doubled(Cancellation cancellation) {
        Project longer = project.withEnd(2 * project.time().end());
        Dynamics dynamics = Dynamics.of(longer);
        Trajectory laterWith = Simulation.from(with.last(), dynamics, cancellation);
        Trajectory laterWithout = Simulation.from(without.last(), dynamics, cancellation);
        double few = SETTLED * without.total(Dynamics.INFECTIONS);
        boolean ended = laterWith.total(Dynamics.INFECTIONS) - with.total(Dynamics.INFECTIONS) <= few
                && laterWithout.total(Dynamics.INFECTIONS) - without.total(Dynamics.INFECTIONS) <= few;
        return new PostHorizonRun(longer, horizon, with.followedBy(laterWith), without.followedBy(laterWithout), ended);
    }

    /** Says whether infections go on at much the same pace, so that running further would never end them. */
    private boolean isEndemic() {
        Curve total = RunFigure.INFECTIONS.curve(project, without);
        double end = project.time().end();
        return total.at(end) - total.at(0.75 * end) > 0.5 * (total.at(0.75 * end) - total.at(0.5 * end));
    }

    /** A wave may be growing from so few cases that it does not show yet. */
    private boolean isBrewing() {
        double end = project.time().end();
        Curve steered = RunFigure.prevalence(project, with);
        Curve free = RunFigure.prevalence(project, without);
        return Stream.of(steered, free).anyMatch(cases -> cases.at(end) > 1.1 * cases.at(0.9 * end))
                && Math.abs(steered.at(end) - free.at(end)) > SETTLED * (steered.at(end) + free.at(end));
    }

    private static double gain(PostHorizonRun runs) {
        return runs.without.total(Dynamics.INFECTIONS) - runs.with.total(Dynamics.INFECTIONS);
    }
}
