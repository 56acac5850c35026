package org.epihelm.files.sbml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epihelm.files.XmlText;
import org.epihelm.formula.Formula;
import org.epihelm.formula.Names;
import org.epihelm.formula.Notation;
import org.epihelm.model.Compartment;
import org.epihelm.model.Control;
import org.epihelm.model.Definition;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Event;
import org.epihelm.model.Flow;
import org.epihelm.model.Project;
import org.epihelm.model.plan.Past;
import org.sbml.jsbml.ASTNode;
import org.sbml.jsbml.AssignmentRule;
import org.sbml.jsbml.InitialAssignment;
import org.sbml.jsbml.JSBML;
import org.sbml.jsbml.Model;
import org.sbml.jsbml.Reaction;
import org.sbml.jsbml.SBMLDocument;
import org.sbml.jsbml.Species;
import org.sbml.jsbml.SpeciesReference;
import org.sbml.jsbml.Unit;
import org.sbml.jsbml.UnitDefinition;
import org.sbml.jsbml.Variable;
import org.sbml.jsbml.xml.XMLAttributes;
import org.sbml.jsbml.xml.XMLNamespaces;
import org.sbml.jsbml.xml.XMLNode;
import org.sbml.jsbml.xml.XMLTriple;

/** Makes SBML level 3 of the uncontrolled model: a species for each compartment, and a reaction for each flow. */
final class DocumentMaker {

    private final Project project;
    private final Dynamics dynamics;
    private final SBMLDocument document = new SBMLDocument(3, 1);
    private final Model model = document.createModel();
    private final Map<String, String> ids = new HashMap<>();
    private final Set<String> taken = new HashSet<>();
    private final List<String> infections = new ArrayList<>();

    DocumentMaker(Project given) {
        project = Past.intoFormulas(given);
        dynamics = Dynamics.of(project);
        taken.addAll(project.ids());
        // SBML ids are ASCII.
        project.ids()
                .forEach(id -> ids.put(
                        id, id.matches("\\w+") ? id : fresh(Notation.spelt(id).replaceAll("\\W", "_"))));
    }

    SBMLDocument make() {
        model.setName(XmlText.of(project.about().title()));
        addUnits();
        org.sbml.jsbml.Compartment home = model.createCompartment(fresh("population"));
        home.setSize(1);
        home.setSpatialDimensions(0);
        home.setConstant(true);
        for (Compartment compartment : project.compartments()) {
            Species species = model.createSpecies(ids.get(compartment.id()), XmlText.of(compartment.name()), home);
            species.setHasOnlySubstanceUnits(true);
            species.setBoundaryCondition(false);
            species.setConstant(false);
            start(species, compartment.initial(), species::setInitialAmount);
        }
        Set<String> changed = project.events().stream()
                .flatMap(event -> event.set().keySet().stream())
                .collect(Collectors.toSet());
        project.parameters()
                .forEach(item -> parameter(item.id(), item.name(), !changed.contains(item.id()))
                        .setValue(item.value()));
        for (Control control : project.controls()) {
            org.sbml.jsbml.Parameter parameter = parameter(control.id(), control.name(), true);
            start(parameter, control.baseline(), parameter::setValue);
        }
        for (Definition definition : project.definitions()) {
            AssignmentRule rule = model.createAssignmentRule();
            rule.setVariable(parameter(definition.id(), definition.id(), false));
            rule.setMath(MathWriter.write(definition.formula(), ids));
        }
        project.flows().forEach(this::addReaction);
        IntStream.range(0, project.events().size()).forEach(this::addEvent);
        annotate();
        return document;
    }

    private void addUnits() {
        TimeUnits.seconds(project.time().unit()).ifPresent(seconds -> {
            UnitDefinition time = model.createUnitDefinition("unit_of_time");
            time.addUnit(new Unit(seconds, 0, Unit.Kind.SECOND, 1, 3, 1));
            model.setTimeUnits(time);
        });
    }

    private org.sbml.jsbml.Parameter parameter(String id, String name, boolean constant) {
        org.sbml.jsbml.Parameter parameter = model.createParameter(ids.get(id));
        parameter.setName(XmlText.of(name));
        parameter.setConstant(constant);
        return parameter;
    }

    private void start(Variable variable, Formula formula, DoubleConsumer number) {
        formula.number().ifPresentOrElse(number, () -> {
            InitialAssignment assignment = model.createInitialAssignment();
            assignment.setVariable(variable);
            assignment.setMath(MathWriter.write(formula, ids));
        });
    }

    @SuppressWarnings("deprecation") // Level 3 version 1 requires the attribute "fast".
    private void addReaction(Flow flow) {
        Reaction reaction = model.createReaction(fresh("flow" + (model.getReactionCount() + 1)));
        reaction.setReversible(false);
        reaction.setFast(false);
        if (flow.from() != null) {
            once(reaction.createReactant(model.getSpecies(ids.get(flow.from()))));
        }
        if (flow.to() != null) {
            once(reaction.createProduct(model.getSpecies(ids.get(flow.to()))));
        }
        flow.rate().names().stream()
                .map(Formula.Name::id)
                .distinct()
                .filter(id -> project.compartmentIndex(id) >= 0 && !flow.touches(id))
                .forEach(id -> reaction.createModifier(model.getSpecies(ids.get(id))));
        reaction.createKineticLaw().setMath(MathWriter.write(flow.rate(), ids));
        if (flow.infection()) {
            infections.add(reaction.getId());
        }
    }

    private static void once(SpeciesReference reference) {
        reference.setStoichiometry(1);
        reference.setConstant(true);
    }

    /** Priorities keep simultaneous events in the project's order, with those that have a time first. */
    private void addEvent(int index) {
        Event source = project.events().get(index);
        org.sbml.jsbml.Event event = model.createEvent(fresh("event" + (index + 1)));
        event.setUseValuesFromTriggerTime(false);
        event.createTrigger(
                dynamics.settings().eventTime(index) < 0,
                true,
                source.when() != null
                        ? MathWriter.test(source.when(), ids)
                        : MathWriter.node(
                                ASTNode.Type.RELATIONAL_GEQ, MathWriter.time(), MathWriter.write(source.at(), ids)));
        event.createPriority(
                new ASTNode((source.when() == null ? 2 : 1) * project.events().size() - index));
        source.set().forEach((id, formula) -> event.createEventAssignment(ids.get(id), MathWriter.write(formula, ids)));
    }

    private void annotate() {
        XMLAttributes own = new XMLAttributes();
        own.add("end", Formula.of(project.time().end()).text());
        own.add("unit", XmlText.of(project.time().unit()));
        Optional.ofNullable(project.time().start()).ifPresent(start -> own.add("start", start.toString()));
        own.add("source", XmlText.of(project.about().source()));
        own.add(
                "infected",
                project.compartments().stream()
                        .filter(Compartment::infected)
                        .map(compartment -> ids.get(compartment.id()))
                        .collect(Collectors.joining(" ")));
        own.add(
                "uncounted",
                project.compartments().stream()
                        .filter(compartment -> !compartment.counted())
                        .map(compartment -> ids.get(compartment.id()))
                        .collect(Collectors.joining(" ")));
        own.add("infections", String.join(" ", infections));
        XMLNode annotation = new XMLNode(new XMLTriple("annotation", "", ""), new XMLAttributes());
        annotation.addChild(element("project", XmlScreening.OWN_NAMESPACE, own));
        model.getAnnotation().setNonRDFAnnotation(annotation);
        if (!project.about().notes().isBlank()) {
            XMLNode paragraph = element("p", JSBML.URI_XHTML_DEFINITION, new XMLAttributes());
            paragraph.addChild(new XMLNode(XmlText.of(project.about().notes())));
            XMLNode notes = new XMLNode(new XMLTriple("notes", "", ""), new XMLAttributes());
            notes.addChild(paragraph);
            model.setNotes(notes);
        }
    }

    private static XMLNode element(String name, String namespace, XMLAttributes attributes) {
        XMLNamespaces declared = new XMLNamespaces();
        declared.add(namespace, "xmlns");
        return new XMLNode(new XMLTriple(name, namespace, ""), attributes, declared);
    }

    private String fresh(String wanted) {
        String id = Names.fresh(wanted, taken);
        taken.add(id);
        return id;
    }
}
