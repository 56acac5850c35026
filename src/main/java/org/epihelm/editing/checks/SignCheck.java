package org.epihelm.editing.checks;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.epihelm.editing.Advice;
import org.epihelm.editing.Correction;
import org.epihelm.formula.Notation;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Parameter;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;

/** Finds negative head counts, and negative values that make a flow run backwards. */
final class SignCheck {
    private SignCheck() {}

    static List<Advice> of(Dynamics dynamics) {
        Project project = dynamics.project();
        List<Advice> found = new ArrayList<>();
        double[] initial = dynamics.settings().initial();
        for (int i = 0; i < initial.length; i++) {
            String id = project.compartments().get(i).id();
            if (initial[i] < 0) {
                found.add(Advice.at(
                        Place.item("compartments", i, id).key("initial"),
                        "It starts at " + ModelProbe.brief(initial[i]) + ", and a head count cannot be negative.",
                        new Correction("Start " + Notation.symbol(id) + " at 0", now -> now.withValue(id, 0))));
            }
        }
        for (int p = 0; p < project.parameters().size(); p++) {
            Parameter parameter = project.parameters().get(p);
            if (parameter.value() < 0) {
                double positive = -parameter.value();
                int index = p;
                reversedFlow(dynamics, project.withValue(parameter.id(), positive))
                        .ifPresent(flow -> found.add(Advice.at(
                                Place.item("parameters", index, parameter.id()).key("value"),
                                "It is negative (" + ModelProbe.brief(parameter.value()) + "), so "
                                        + Place.flow(flow, project.flows().get(flow))
                                                .words() + " runs backwards.",
                                new Correction(
                                        "Make it " + ModelProbe.brief(positive),
                                        now -> now.withValue(parameter.id(), positive)))));
            }
        }
        double[] rates = found.isEmpty() ? rates(dynamics) : new double[0];
        for (int flow = 0; flow < rates.length; flow++) {
            if (rates[flow] < 0 && project.flows().get(flow).infection()) {
                found.add(Advice.at(
                        Place.flow(flow, project.flows().get(flow)).key("rate"),
                        "This rate of infection is negative at the start. Look for a share that is above 1."));
            }
        }
        return found;
    }

    /** Finds a flow that is negative as things stand, and not in the other project. */
    private static OptionalInt reversedFlow(Dynamics dynamics, Project other) {
        double[] now = rates(dynamics);
        try {
            double[] then = rates(Dynamics.of(other));
            return IntStream.range(0, now.length)
                    .filter(flow -> now[flow] < 0 && then[flow] > 0)
                    .findFirst();
        } catch (ProjectException e) {
            return OptionalInt.empty();
        }
    }

    private static double[] rates(Dynamics dynamics) {
        return dynamics.rates(
                0, ModelProbe.startWithNoneEmpty(dynamics), dynamics.settings().baseline());
    }
}
