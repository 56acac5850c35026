package org.epihelm.control.check;

import java.util.List;
import java.util.stream.IntStream;
import org.epihelm.Internal;
import org.epihelm.control.LimitOutcome;
import org.epihelm.control.Trial;
import org.epihelm.formula.Formula;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Flow;
import org.epihelm.model.Kinks;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.model.Settings;
import org.epihelm.simulation.Cancellation;

/** Why a search did not converge. A reason blames a formula only if the project has one of that kind. */
@Internal
public final class FailureReasons {
    public static final String NO_DERIVATIVE =
            "The cost has no derivative along these controls. Look for a root or a power of something that reaches zero, and add a small constant to it.";

    public static final String SENSITIVE =
            "A more accurate simulation of the controls does not confirm their cost. The model is too sensitive: try a shorter horizon.";

    public static final String OUT_OF_REACH = "No controls were found that meet the limits.";

    public static final String ALREADY_INFECTED =
            "A limit will be exceeded whatever is done from today, because the people are already infected. This plan exceeds it least.";
    public static final String RISK_OUT_OF_REACH =
            "No plan was found that meets the limits at the accepted risk. This one exceeds them least.";
    public static final String STOPPED_SHORT =
            "The search stopped before it converged. The figures are those of this plan, but a better one may exist.";
    public static final String BARELY_IN_REACH =
            "The limits can only just be met, and the least cost was not found. Try easing them.";

    public static final String TOO_SLOW =
            "The bounds of a control move faster than its fastest change allows. Raise that, or make the bounds move more slowly.";

    /** Follows the refusal of a model that cannot be optimised. */
    public static final String AT_BASELINE = "The controls stay at their baseline.";

    private FailureReasons() {}

    /** For a plan that exceeds the limits least. */
    public static String outOfReach(Dynamics dynamics, Cancellation cancellation) {
        return isAlreadyLost(dynamics.project(), cancellation) ? ALREADY_INFECTED : OUT_OF_REACH;
    }

    /** Says whether a ceiling on the state is exceeded even if nobody is infected and no event fires after today, with no control and with all at full effort. */
    public static boolean isAlreadyLost(Project project, Cancellation cancellation) {
        if (project.time().now() == 0 || project.flows().stream().noneMatch(Flow::infection)) {
            return false;
        }
        Settings settings = Dynamics.of(project).settings();
        Project stopped = project.with(draft -> draft.replaceItems(
                        draft.events,
                        (i, event) -> settings.eventTime(i) < project.time().now() ? List.of(event) : List.of()))
                .with(draft -> draft.flows.replaceAll(flow -> !flow.infection()
                        ? flow
                        : flow.withRate(Formula.parse(
                                "if(t < " + Formula.of(project.time().now()) + ", " + flow.rate() + ", 0)"))));
        try {
            List<LimitOutcome> idle = Trial.following(
                            stopped, new double[0], (control, time) -> Double.NEGATIVE_INFINITY, cancellation)
                    .limits();
            List<LimitOutcome> busy = Trial.atFullEffort(stopped, cancellation).limits();
            return IntStream.range(0, idle.size())
                    .anyMatch(l -> !idle.get(l).limit().isFloor()
                            && idle.get(l).state() == LimitOutcome.State.BROKEN
                            && busy.get(l).state() == LimitOutcome.State.BROKEN);
        } catch (ProjectException e) {
            // A cost may have no value at full effort, and then nothing is known.
            return false;
        }
    }

    /** For a search that ran out of work. */
    public static String unsettled(Dynamics dynamics) {
        return Kinks.first(dynamics)
                .map(site -> "The search did not converge. The likely cause is "
                        + site.place().words() + ": it jumps or bends sharply as a compartment or a control changes."
                        + " Smooth it, for instance with tanh. Write any if(…) that does not jump with min or max.")
                .orElse(
                        "The search reached its work limit before it could confirm an optimum. The best controls may switch"
                                + " very often, or the model may be very sensitive to them. Try giving the controls a fastest"
                                + " change or a higher cost, or a shorter horizon.");
    }

    /** Says whether a plan with this reason is the one to follow although it breaks a limit, since from today nothing can prevent that. */
    public static boolean breachIsUnavoidable(String reason) {
        return reason.startsWith(ALREADY_INFECTED) || reason.startsWith(RISK_OUT_OF_REACH);
    }
}
