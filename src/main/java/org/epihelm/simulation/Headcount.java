package org.epihelm.simulation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.epihelm.formula.Formula;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Place;
import org.epihelm.model.ProjectException;

/**
 * A model's state in whole people, and the chance per unit of time that each flow moves one. One instance serves one
 * thread.
 */
public final class Headcount {
    /** Larger counts are past the whole numbers that a double holds. */
    private static final double MOST_PEOPLE = 1e15;
    /** A model whose compartments total more than this at the start counts people, not shares or per cent. */
    private static final double PEOPLE = 100.5;

    final Dynamics dynamics;
    final int compartments;
    final int[] source;
    final int[] target;
    final double[] people;
    /** Negative for a flow that runs backwards. */
    final double[] hazards;

    private final double scale;
    private final double[] state;
    private final EventQueue events;
    private final Triggers triggers;

    /** {@code scale} is the number of people in one unit of the model. */
    public Headcount(Dynamics dynamics, double scale) {
        this.dynamics = dynamics;
        this.scale = scale;
        compartments = dynamics.project().compartments().size();
        source = IntStream.range(0, dynamics.project().flows().size())
                .map(dynamics::source)
                .toArray();
        target = IntStream.range(0, source.length).map(dynamics::target).toArray();
        people = new double[compartments];
        hazards = new double[source.length];
        state = new double[dynamics.size()];
        events = new EventQueue(dynamics);
        triggers = new Triggers(dynamics);
        restart();
    }

    /** Says whether the initial values are too large to be shares or per cent. */
    public static boolean isLarge(Dynamics dynamics) {
        return dynamics.population() > PEOPLE;
    }

    /** Says whether a model must be given a population before its people can be counted. */
    public static boolean needsPopulation(Dynamics dynamics) {
        return !isLarge(dynamics)
                && Arrays.stream(dynamics.settings().initial()).anyMatch(value -> value != Math.rint(value));
    }

    /** Returns the people in one unit of the model, for a population at the start, or for 0 the model's own. */
    public static double scale(Dynamics dynamics, double population) {
        double total = dynamics.population();
        if (population == 0 && needsPopulation(dynamics)) {
            throw new ProjectException(
                    Place.NOWHERE,
                    "The model is in fractions, and chance depends on how many people there are. Give the size of the population.");
        }
        if (population != 0 && !(population >= 1 && population <= MOST_PEOPLE && total > 0)) {
            throw new ProjectException(
                    Place.NOWHERE,
                    "The population must be from 1 to 1e15, and the model must start with someone in it.");
        }
        return population == 0 ? 1 : population / total;
    }

    /** Goes back to the initial state, rounded to whole people. */
    public void restart() {
        System.arraycopy(dynamics.initialState(), 0, state, 0, state.length);
        events.rewind();
        round();
        triggers.note(0, state, dynamics.settings().baseline());
    }

    /** Applies the events that are due by {@code time}. */
    public void fireEvents(double time) {
        if (events.fire(time, state)) {
            round();
        }
    }

    /** Applies the events whose conditions have just turned true. Returns whether there was one. */
    public boolean fireTriggers(double time, double[] controls) {
        boolean fired = triggers.fire(time, state, controls);
        if (fired) {
            round();
        }
        return fired;
    }

    boolean hasConditionTurned(double time, double[] controls) {
        return triggers.hasTurned(time, state, controls);
    }

    public double[] people() {
        return people.clone();
    }

    /** Moves people along a flow, or for a negative count against it. */
    public void move(int flow, double count) {
        if (source[flow] >= 0) {
            set(source[flow], people[source[flow]] - count);
        }
        if (target[flow] >= 0) {
            set(target[flow], people[target[flow]] + count);
        }
    }

    /** Returns the hazard of each flow as another version of the same model has it, for the people as they stand. */
    public double[] hazardsIn(Dynamics other, double time) {
        double[] found = other.rates(time, state, other.settings().baseline());
        Arrays.setAll(found, flow -> isDrained(flow, found[flow]) ? 0 : scale * found[flow]);
        return found;
    }

    /** Fills in the hazards, and returns the sum of their sizes. Nobody leaves an empty compartment. */
    double evaluate(double time, double[] controls) {
        dynamics.rates(time, state, controls, hazards);
        double total = 0;
        for (int flow = 0; flow < hazards.length; flow++) {
            hazards[flow] = isDrained(flow, hazards[flow]) ? 0 : scale * hazards[flow];
            total += Math.abs(hazards[flow]);
        }
        if (!Double.isFinite(total)) {
            throw dynamics.failure(time, state, controls);
        }
        return total;
    }

    void set(int compartment, double count) {
        people[compartment] = count;
        state[compartment] = scale == 1 ? count : count / scale;
    }

    /** This also takes βSI/N as zero once everyone is gone, where it would be 0/0. */
    private boolean isDrained(int flow, double rate) {
        int from = rate < 0 ? target[flow] : source[flow];
        return from >= 0 && people[from] <= 0;
    }

    private void round() {
        for (int i = 0; i < compartments; i++) {
            double count = (double) Math.round(scale * state[i]);
            if (count < 0 || count > MOST_PEOPLE) {
                throw new ProjectException(
                        Place.item(
                                "compartments",
                                i,
                                dynamics.project().compartments().get(i).id()),
                        "It would contain " + Formula.of(count) + " people. The chain counts from 0 to 1e15.");
            }
            set(i, count);
        }
    }
}
