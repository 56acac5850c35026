package org.epihelm.report;

import java.util.ArrayList;
import java.util.List;
import org.epihelm.analysis.Outcome;
import org.epihelm.formula.Notation;
import org.epihelm.model.Compartment;
import org.epihelm.model.Flow;
import org.epihelm.model.Project;

/**
 * One headline figure.
 *
 * @param with the value with control, or nothing if control has no bearing on it
 * @param meaning a sentence that explains the term
 */
public record Headline(String label, String without, String with, String note, String meaning) {
    public static final String R_AT_START = "R at the start";

    private static final int MOST_STAGES = 8;

    public static List<Headline> of(Study study) {
        Project project = study.project();
        Outcome without = Outcome.of(project, study.solution().uncontrolled());
        Outcome with = Outcome.of(project, study.solution().controlled());
        List<Headline> headlines = new ArrayList<>();
        study.stability()
                .r0()
                .ifPresent(
                        r0 -> headlines.add(
                                new Headline(
                                        "R₀",
                                        Numbers.brief(r0),
                                        "",
                                        r0 > 1 ? "can invade" : "cannot invade",
                                        "The basic reproduction number: the cases that one case causes in the disease-free population, without control.")));
        study.reproductionWithout()
                .ifPresent(
                        free -> study.reproductionWith()
                                .ifPresent(
                                        steered -> headlines.add(
                                                pair(
                                                        study,
                                                        R_AT_START,
                                                        free.values()[0],
                                                        steered.values()[0],
                                                        study.hasControl()
                                                                ? both(
                                                                        trend(free.values()[0]),
                                                                        trend(steered.values()[0]))
                                                                : trend(free.values()[0]),
                                                        "The effective reproduction number: the cases that one case causes in the population as it is at the start."))));
        if (project.compartments().stream().anyMatch(Compartment::infected)) {
            String when = study.clock().moment(without.peak().time());
            headlines.add(pair(
                    study,
                    "Peak infected",
                    without.peak().value(),
                    with.peak().value(),
                    study.hasControl()
                            ? both(when, study.clock().moment(with.peak().time()))
                            : when,
                    "The most people in all infected compartments at once" + stages(project) + ", and when."));
        }
        if (project.flows().stream().anyMatch(Flow::infection)) {
            headlines.add(total(
                    study,
                    "Infections",
                    without.infections(),
                    with.infections(),
                    "All new infections over the horizon."));
        }
        if (without.cost() != 0 || study.hasControl()) {
            headlines.add(
                    total(
                            study,
                            "Cost",
                            without.cost(),
                            with.cost(),
                            "The burden of disease plus the effort of control, in the units of the model's Costs, which need not be money. The solver makes this as low as it can."));
        }
        return headlines;
    }

    /** Returns the figure as "without → with". */
    public String value() {
        return with.isEmpty() ? without : without + " → " + with;
    }

    private static Headline total(Study study, String label, double without, double with, String meaning) {
        String change = study.hasControl() ? Numbers.change(without, with) : "";
        String span = "over " + Numbers.brief(study.project().time().end()) + " "
                + study.clock().units();
        return pair(study, label, without, with, change.isEmpty() ? span : change + " with control", meaning);
    }

    private static Headline pair(Study study, String label, double without, double with, String note, String meaning) {
        return new Headline(
                label,
                Numbers.brief(without),
                study.hasControl() ? Numbers.brief(with) : "",
                study.solution().converged() ? note : "not an optimum",
                meaning);
    }

    private static String stages(Project project) {
        List<String> symbols = project.compartments().stream()
                .filter(Compartment::infected)
                .map(compartment -> Notation.symbol(compartment.id()))
                .toList();
        return symbols.size() > MOST_STAGES ? "" : " (" + String.join(" + ", symbols) + ")";
    }

    private static String both(String without, String with) {
        return without.equals(with) ? without + " in both" : without + " → " + with;
    }

    private static String trend(double reproduction) {
        return reproduction > 1 ? "growing" : "shrinking";
    }
}
