package org.epihelm.report.pages;

import java.util.ArrayList;
import java.util.List;
import org.epihelm.Internal;
import org.epihelm.fitting.ChainRate;
import org.epihelm.fitting.Transitions;
import org.epihelm.model.Project;
import org.epihelm.report.Clock;
import org.epihelm.report.Page;
import org.epihelm.report.Passage;
import org.epihelm.report.Sentences;
import org.epihelm.report.Table;
import org.epihelm.report.plates.Tornado;

/** The rates of a Markov chain, as its events give them. */
@Internal
public final class RatesPage {
    private static final int FEW_EVENTS = 20;

    private RatesPage() {}

    /** Lists the rates that a course of the chain gives, beside the project's own. */
    public static Page of(Project project, List<ChainRate> rates, Transitions seen) {
        if (rates.isEmpty()) {
            return Page.saying("No flow is proportional to a parameter, so there is no rate to estimate in this way.");
        }
        List<Passage> reading = new ArrayList<>(List.of(new Passage.Listing(
                "Rates of the chain, with 95% intervals",
                new Table(
                        List.of("Parameter", "Events n", "Exposure ∫g dt", "Estimate", "Low", "High", "In the model"),
                        rates.stream()
                                .map(rate -> Table.row(
                                        Sentences.input(project, rate.id()),
                                        rate.events(),
                                        rate.exposure(),
                                        rate.value(),
                                        rate.low(),
                                        rate.high(),
                                        project.value(rate.id())))
                                .toList()))));
        reading.add(
                new Passage.Paragraph(
                        "A flow with the hazard θ·g that is seen n times has the estimate n/∫g dt. Each takes the other parameters at the model's values, and the controls at baseline. A parameter that its flows are not proportional to is not listed."));
        if (rates.stream().mapToDouble(ChainRate::events).sum() < FEW_EVENTS) {
            reading.add(
                    new Passage.Warning(
                            "There are very few events, so the intervals are wide. A simulated run may have faded out early: try another seed."));
        }
        if (seen.binned()) {
            reading.add(
                    new Passage.Paragraph(
                            "From counts, the exposure is a trapezoid over each period. That is close while no compartment changes much within one."));
        } else {
            reading.add(new Passage.Paragraph("The log is taken to cover the whole horizon of "
                    + new Clock(project.time()).length(project.time().end())
                    + ". If observation ended sooner, shorten the horizon."));
        }
        rates.stream()
                .filter(rate -> rate.exposure() == 0)
                .forEach(rate -> reading.add(new Passage.Warning("The events cannot determine "
                        + Sentences.input(project, rate.id()) + ": nobody was ever exposed to its flows.")));
        List<ChainRate> compared = rates.stream()
                .filter(rate -> rate.events() > 0 && rate.exposure() > 0 && project.value(rate.id()) > 0)
                .toList();
        return new Page(
                reading,
                List.of(),
                compared.isEmpty()
                        ? List.of()
                        : List.of(new Tornado(
                                "Estimates against the model",
                                "per cent above the model's value",
                                compared.stream()
                                        .map(rate -> Sentences.input(project, rate.id()))
                                        .toList(),
                                compared.stream()
                                        .mapToDouble(rate -> 100 * (rate.value() / project.value(rate.id()) - 1))
                                        .toArray())));
    }
}
