package org.epihelm.files.sbml;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epihelm.editing.Balance;
import org.epihelm.editing.Infections;
import org.epihelm.editing.TransmissionCycles;
import org.epihelm.formula.Formula;
import org.epihelm.model.About;
import org.epihelm.model.Compartment;
import org.epihelm.model.Definition;
import org.epihelm.model.Draft;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Horizon;
import org.epihelm.model.Parameter;
import org.epihelm.model.Problems;
import org.epihelm.model.Project;
import org.sbml.jsbml.ASTNode;
import org.sbml.jsbml.Model;
import org.sbml.jsbml.Reaction;
import org.sbml.jsbml.SBase;
import org.sbml.jsbml.Species;

/**
 * Makes a project of an SBML model. Species and what rate rules drive become compartments, assignment rules become
 * definitions, and the rest become parameters. Each id keeps the meaning that it has in the model's formulas.
 */
final class Importer {
    private static final int LONGEST_NOTES = 2_000;

    private final Model model;
    private final XmlScreening screened;
    private final Symbols symbols;
    private final List<String> notes = new ArrayList<>();

    /** The compartment that holds the amount, for each species whose concentration changes with the size of its home. */
    private final Map<String, String> amounts = new HashMap<>();

    private List<Coincidence> clashes = List.of();

    Importer(Model model, XmlScreening screened) {
        Problems.checkSizes(model.getSpeciesCount(), model.getReactionCount());
        this.model = model;
        this.screened = screened;
        symbols = new Symbols(model);
    }

    Sbml.Import run() {
        Project project = Project.BLANK.with(this::fill);
        if (project.compartments().isEmpty()) {
            throw Refusal.unsupported("the model", "a model with no species to follow and no rate rule");
        }
        Dynamics.of(project);
        Coincidence.refuseAny(project, clashes);
        if (model.getConstraintCount() > 0) {
            notes.add(
                    "The model's constraints do not change a run, and are not checked. Add them as limits if you need them.");
        }
        List<String> uncounted = List.of(screened.own("uncounted").orElse("").split(" "));
        Project marked = infections(project)
                .applyTo(project)
                .with(draft -> draft.compartments.replaceAll(item -> item.withCounted(!uncounted.contains(item.id()))));
        return new Sbml.Import(marked, List.copyOf(notes));
    }

    private void fill(Draft draft) {
        Map<String, Formula> equations = new LinkedHashMap<>();
        for (SBase element : symbols.elements()) {
            if (!(element instanceof Reaction) && !symbols.isUnit(element)) {
                declare(draft, element);
            }
            symbols.rate(element.getId())
                    .ifPresent(math -> equations.put(
                            symbols.idOf(element.getId()),
                            symbols.running(math, "the rate rule for \"" + element.getId() + "\"")
                                    .formula()));
        }
        new Reactions(symbols, amounts, draft).add();
        draft.flows.addAll(Balance.flows(equations));
        EventReader events = new EventReader(symbols, amounts, notes);
        draft.events.addAll(events.read(draft.parameters, draft::freshId));
        clashes = events.clashes();
        String text = screened.notes();
        draft.about = new About(
                model.isSetName() ? model.getName() : model.isSetId() ? model.getId() : "Imported model",
                screened.own("source").orElse(""),
                text.length() > LONGEST_NOTES ? text.substring(0, LONGEST_NOTES) + "…" : text);
        draft.time = horizon(draft);
    }

    private void declare(Draft draft, SBase element) {
        String id = element.getId();
        String own = symbols.idOf(id);
        String name = element.isSetName() ? element.getName() : own;
        String where = Refusal.name(element);
        if (!own.equals(id)) {
            notes.add("\"t\" is the time in EpiHelm, so the model's own t is called " + own + ".");
        }
        Optional<ASTNode> assignment = symbols.assignment(id);
        if (assignment.isPresent()) {
            draft.definitions.add(new Definition(
                    own,
                    symbols.running(assignment.get(), "the rule for \"" + id + "\"")
                            .formula()));
        } else if (element instanceof Species species
                && symbols.isConcentration(species)
                && symbols.varies(species.getCompartment())
                && symbols.rate(id).isEmpty()) {
            String amount = symbols.fresh(id + "_amount");
            amounts.put(id, amount);
            draft.compartments.add(new Compartment(
                    amount,
                    name,
                    symbols.start(id)
                            .times(symbols.start(species.getCompartment()))
                            .formula(),
                    false,
                    false,
                    null));
            draft.definitions.add(new Definition(
                    own,
                    FormulaPiece.name(amount)
                            .over(symbols.running(species.getCompartment(), where))
                            .formula()));
            notes.add(id + " is a concentration in a space that changes size, so the compartment is its amount, "
                    + amount + ".");
        } else if (element instanceof Species || symbols.rate(id).isPresent()) {
            draft.compartments.add(new Compartment(own, name, symbols.start(id).formula(), false, false, null));
        } else if (symbols.isSetByEvent(id)
                || symbols.start(id).formula().names().isEmpty()) {
            draft.parameters.add(new Parameter(
                    own, name, Symbols.value(symbols.number(symbols.start(id)), where), null, null, "", false));
        } else {
            draft.definitions.add(new Definition(own, symbols.start(id).formula()));
        }
    }

    private Horizon horizon(Draft draft) {
        OptionalDouble seconds = screened.secondsPerUnitOfTime();
        String unit = screened.own("unit")
                .orElse(
                        seconds.isEmpty()
                                ? "day"
                                : TimeUnits.name(seconds.getAsDouble()).orElse("time unit"));
        try {
            if (screened.own("end").isPresent()) {
                return new Horizon(
                        Double.parseDouble(screened.own("end").orElseThrow()),
                        unit,
                        screened.own("start").map(LocalDate::parse).orElse(null));
            }
        } catch (NumberFormatException | DateTimeParseException e) {
            throw Refusal.invalid("EpiHelm's annotation", "The end or the start cannot be read.");
        }
        double lastEvent = draft.events.stream()
                .mapToDouble(event -> symbols.number(new FormulaPiece(event.at().text(), FormulaPiece.COMPARISON)))
                .max()
                .orElse(0);
        double end = Math.max(Project.BLANK.time().end(), Math.ceil(1.5 * lastEvent));
        notes.add("SBML states no horizon, so it is set to " + Formula.of(end) + "."
                + (seconds.isEmpty() ? " The unit of time is assumed to be days." : ""));
        return new Horizon(end, unit, null);
    }

    private Infections infections(Project project) {
        if (screened.own("infected").isEmpty()) {
            TransmissionCycles cycles = new TransmissionCycles(project);
            notes.addAll(cycles.doubts());
            return cycles.infections();
        }
        Set<String> flows =
                Set.copyOf(List.of(screened.own("infections").orElse("").split(" ")));
        // In a file that EpiHelm wrote, each reaction is one flow.
        return new Infections(
                Set.copyOf(List.of(screened.own("infected").orElseThrow().split(" "))),
                IntStream.range(0, model.getReactionCount())
                        .filter(i -> flows.contains(model.getReaction(i).getId()))
                        .boxed()
                        .collect(Collectors.toSet()));
    }
}
