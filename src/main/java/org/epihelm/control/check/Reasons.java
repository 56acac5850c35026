package org.epihelm.control.check;

import org.epihelm.Internal;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Kinks;

/** Why a search did not converge. A reason blames a formula only if the project has one of that kind. */
@Internal
public final class Reasons {
    public static final String NO_DERIVATIVE =
            "The cost has no derivative along these controls. Look for a root or a power of something that reaches zero, and add a small constant to it.";

    public static final String SENSITIVE =
            "A tight integration of the controls does not confirm their cost. The model is too sensitive: try a shorter horizon.";

    public static final String OUT_OF_REACH = "No controls were found that keep the limits.";

    public static final String BARELY_IN_REACH =
            "The limits can only just be met, and the least cost was not found. Try easing them.";

    public static final String TOO_SLOW =
            "The bounds of a control move faster than its fastest change allows. Raise that, or make the bounds move more slowly.";

    public static final String TOO_LARGE = "A plan under limits is found for up to " + Dynamics.LARGE
            + " compartments, and this model has more. Merge some members of a group, or put costs in the place of the limits.";

    public static final String TRIGGERS = "The best controls cannot be found for a model with an event that a condition triggers, so they stay at their baseline. Switch the controls off, or give the event a time.";

private Reasons() {}

    /** For a search that ran out of work. */
    public static String unsettled(Dynamics dynamics) {
        return Kinks.first(dynamics)
                .map(
                        site -> "The search did not settle. The likely cause is "
                                + site.place().words() + ": "
                                + "it jumps or bends sharply as a compartment or a control changes. Smooth it, for instance with tanh.")
                .orElse("The search ran out of work before it could confirm an optimum. The best controls may switch"
                        + " very often, or the model may be very sensitive to them. Try giving the controls a fastest"
                        + " change or a higher cost, or a shorter horizon.");
    }
}
