package org.epihelm.editing.checks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.epihelm.editing.Advice;
import org.epihelm.editing.Corrections;
import org.epihelm.formula.Tape;
import org.epihelm.model.Compartment;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Horizon;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.simulation.Headcount;

/** Finds rates that no disease has on the time scale of the model. */
final class SpeedCheck {
    /** One case causes more than this many only by mistake. Measles causes about 15. */
    private static final double MOST_INFECTIONS = 300;

    /** Nobody passes through a stage of a disease in less than an hour, or in less than this share of the horizon. */
    private static final double SHORTEST_STAY = 1e-7;

    /** Nothing can be seen if even the shortest stage of infection lasts this many horizons. */
    private static final double LONGEST_STAY = 1_000;

    private SpeedCheck() {}

    static List<Advice> of(Dynamics dynamics) {
        Project project = dynamics.project();
        double[] state = ModelProbe.startWithNoneEmpty(dynamics);
        double[] rates = dynamics.rates(0, state, dynamics.settings().baseline());
        double[] exits = new double[state.length];
        List<Advice> found = new ArrayList<>();
        for (int flow = 0; flow < rates.length; flow++) {
            int source = dynamics.source(flow);
            if (source >= 0 && project.compartments().get(source).infected()) {
                exits[source] += rates[flow] / state[source];
            }
        }
        double fastestExit = Arrays.stream(exits).max().orElse(0);
        double[] perCase = infectionsPerCase(dynamics, state, exits);
        for (int flow = 0; flow < rates.length; flow++) {
            int source = dynamics.source(flow);
            if (perCase[flow] > MOST_INFECTIONS) {
                found.add(tooContagious(dynamics, flow, perCase[flow], state, rates[flow]));
            } else if (source >= 0
                    && dynamics.target(flow) >= 0
                    && project.compartments().get(source).holdsCases()
                    && rates[flow] > 0) {
                tooShort(project, flow, state[source] / rates[flow]).ifPresent(found::add);
            }
        }
        if (fastestExit > 0 && fastestExit * dynamics.end() * LONGEST_STAY < 1) {
            found.add(Advice.at(
                    Place.NOWHERE.key("time").key("unit"),
                    "Each stage of infection lasts over a thousand times as long as the run. Are the rates per "
                            + project.time().unit() + "?"));
        }
        return found;
    }

    /** Returns for each flow the people whom one case of each kind would infect by it, if that is many within the horizon too. */
    private static double[] infectionsPerCase(Dynamics dynamics, double[] state, double[] exits) {
        Project project = dynamics.project();
        Tape.Slopes slopes = dynamics.rateSlopes(0, state, dynamics.settings().baseline(), true);
        double[] stays = new double[state.length];
        double[] horizons = new double[state.length];
        for (int i : project.compartmentsWhere(Compartment::holdsCases)) {
            stays[i] = exits[i] > 0 ? 1 / exits[i] : 0;
            horizons[i] = exits[i] > 0 ? dynamics.end() : 0;
        }
        double[] infections = slopes.along(stays);
        double[] withinHorizon = slopes.along(horizons);
        Arrays.setAll(
                infections,
                flow -> project.infectsPeople(project.flows().get(flow)) && withinHorizon[flow] > MOST_INFECTIONS
                        ? infections[flow]
                        : 0);
        return infections;
    }

    private static Advice tooContagious(Dynamics dynamics, int flow, double infections, double[] state, double rate) {
        Project project = dynamics.project();
        double[] doubled = state.clone();
        for (int i = 0; i < project.compartments().size(); i++) {
            doubled[i] *= 2;
        }
        boolean massAction = dynamics.rates(0, doubled, dynamics.settings().baseline())[flow] > 3 * rate;
        Place place = Place.flow(flow, project.flows().get(flow)).key("rate");
        String absurd =
                "At the start one case infects " + ModelProbe.brief(infections) + " people, which is unrealistic. ";
        return massAction && Headcount.isLarge(dynamics)
                ? Advice.at(
                        place,
                        absurd
                                + "It multiplies two head counts by a rate that suits shares of the population. Divide it by the population.",
                        Corrections.perPopulation(flow))
                : Advice.at(place, absurd + "Check the units of its rate, and of the rates of recovery.");
    }

    private static Optional<Advice> tooShort(Project project, int flow, double stay) {
        Horizon time = project.time();
        double minutes = stay * time.days() * 24 * 60;
        boolean calendar = time.calendarUnit().isPresent();
        return (calendar ? minutes < 60 && time.end() * time.days() > 7 : stay < SHORTEST_STAY * time.end())
                ? Optional.of(Advice.at(
                        Place.flow(flow, project.flows().get(flow)).key("rate"),
                        "People take this step after "
                                + (calendar ? ModelProbe.brief(minutes) + " minutes" : "almost no time")
                                + " on average. Is its rate per " + time.unit()
                                + "? One that is given for a longer unit of time must be divided."))
                : Optional.empty();
    }
}
