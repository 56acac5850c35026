package org.epihelm.analysis.groups;

import java.util.Arrays;
import org.epihelm.model.Dynamics;
import org.epihelm.model.groups.Origin;

/** Counts the people whom a control moves in each member of its group. One instance serves one thread. */
final class PeopleReached {
    private final ControlFamily family;
    private final Dynamics dynamics;
    private final int[] flows;
    private final int[] memberOfFlow;
    private final double[] baseline;
    private final double[] with;
    private final double[] without;
    private final int size;

    PeopleReached(ControlFamily family) {
        this.family = family;
        dynamics = Dynamics.of(family.project());
        // A step from one stage to the next moves nobody out of the compartment.
        flows = Arrays.stream(family.flows())
                .filter(flow -> stated(dynamics.source(flow)) != stated(dynamics.target(flow)))
                .toArray();
        memberOfFlow = Arrays.stream(flows)
                .map(flow -> family.origin().sources("flows").get(flow).member(family.group()))
                .toArray();
        baseline = dynamics.settings().baseline();
        with = new double[family.project().flows().size()];
        without = new double[with.length];
        size = family.slices().size();
    }

    double[] at(double time, double[] state, double[] controls) {
        double[] idle = controls.clone();
        for (int j : family.members()) {
            idle[j] = baseline[j];
        }
        dynamics.rates(time, state, controls, with);
        dynamics.rates(time, state, idle, without);
        double[] people = new double[size];
        for (int i = 0; i < flows.length; i++) {
            people[memberOfFlow[i]] += Math.max(0, with[flows[i]] - without[flows[i]]);
        }
        return people;
    }

    private int stated(int compartment) {
        return compartment < 0 ? -1 : Origin.statedIndex(family.project(), "compartments", compartment);
    }
}
