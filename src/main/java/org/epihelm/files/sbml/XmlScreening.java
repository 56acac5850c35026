package org.epihelm.files.sbml;

import com.ctc.wstx.stax.WstxInputFactory;
import com.ctc.wstx.stax.WstxOutputFactory;
import java.io.ByteArrayInputStream;
import java.io.StringWriter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.XMLStreamWriter;
import org.codehaus.stax2.XMLInputFactory2;
import org.epihelm.model.Place;
import org.epihelm.model.ProjectException;

/**
 * A first pass over the XML, which leaves JSBML only the mathematics. JSBML skips elements that it does not know, and
 * reads a malformed number as 0 or as unset. Either would change the model silently, so both are refused here.
 */
final class XmlScreening {
    /** EpiHelm's own annotation, for what SBML has no place for. */
    static final String OWN_NAMESPACE = "urn:epihelm:sbml:1";

    private static final String MATHML = "http://www.w3.org/1998/Math/MathML";
    private static final int DEEPEST = 250;
    private static final Set<String> ELEMENTS = words(
            "sbml model listOfFunctionDefinitions functionDefinition listOfUnitDefinitions unitDefinition listOfUnits unit"
                    + " listOfCompartmentTypes compartmentType listOfSpeciesTypes speciesType listOfCompartments compartment listOfSpecies species"
                    + " listOfParameters parameter listOfLocalParameters localParameter listOfInitialAssignments initialAssignment listOfRules"
                    + " assignmentRule rateRule algebraicRule listOfConstraints constraint listOfReactions reaction listOfReactants listOfProducts"
                    + " listOfModifiers speciesReference modifierSpeciesReference stoichiometryMath kineticLaw listOfEvents event trigger delay"
                    + " priority listOfEventAssignments eventAssignment");
    private static final Set<String> SKIPPED = words("notes annotation annotation-xml message listOfUnitDefinitions");
    private static final Set<String> NUMBERS =
            words("value size initialAmount initialConcentration stoichiometry spatialDimensions");
    private static final Set<String> FLAGS = words(
            "constant boundaryCondition hasOnlySubstanceUnits reversible fast initialValue persistent useValuesFromTriggerTime");
    private static final Set<String> IGNORED = words(
            "sboTerm metaid units substanceUnits volumeUnits areaUnits lengthUnits extentUnits timeUnits spatialSizeUnits");
    private static final Pattern NUMBER =
            Pattern.compile("\\s*([+-]?([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][+-]?[0-9]+)?|-?INF|NaN)\\s*");

    private final StringWriter core = new StringWriter();
    private final Map<String, String> own = new HashMap<>();
    private final StringBuilder notes = new StringBuilder();
    private final Map<String, Double> secondsByUnit = new HashMap<>(Map.of("second", 1.0));
    private final Deque<String> path = new ArrayDeque<>();
    private final XMLStreamReader in;
    private final XMLStreamWriter out;
    private String timeUnit = "time";
    private String namespace = "";

    XmlScreening(byte[] xml) throws XMLStreamException {
        XMLInputFactory factory = new WstxInputFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLInputFactory.IS_COALESCING, true);
        factory.setProperty(XMLInputFactory2.P_LAZY_PARSING, false);
        in = factory.createXMLStreamReader(new ByteArrayInputStream(xml));
        out = new WstxOutputFactory().createXMLStreamWriter(core);
        while (in.hasNext()) {
            switch (in.next()) {
                case XMLStreamConstants.DTD ->
                    throw Refusal.invalid(
                            line(), "It has a DOCTYPE, which SBML does not use, and which could read other files.");
                case XMLStreamConstants.START_ELEMENT -> start();
                case XMLStreamConstants.CHARACTERS -> text();
                case XMLStreamConstants.END_ELEMENT -> {
                    path.pop();
                    out.writeEndElement();
                }
                default -> {}
            }
        }
        out.close();
    }

    String core() {
        return core.toString();
    }

    /** Returns an attribute of EpiHelm's own annotation. */
    Optional<String> own(String attribute) {
        return Optional.ofNullable(own.get(attribute));
    }

    /** Returns the model's notes as plain text. */
    String notes() {
        return notes.toString().replaceAll("\\s+", " ").strip();
    }

    OptionalDouble secondsPerUnitOfTime() {
        return secondsByUnit.containsKey(timeUnit)
                ? OptionalDouble.of(secondsByUnit.get(timeUnit))
                : OptionalDouble.empty();
    }

    private void start() throws XMLStreamException {
        String name = in.getLocalName();
        String uri = Objects.requireNonNullElse(in.getNamespaceURI(), "");
        if (path.isEmpty()) {
            checkRoot(uri);
        }
        boolean math = uri.equals(MATHML);
        if (!math && !uri.equals(namespace) && name.equals("math")) {
            throw Refusal.invalid(line(), "<math> is missing the MathML namespace.");
        }
        if (SKIPPED.contains(name) || !(math || uri.equals(namespace))) {
            skip(name.equals("notes") && "model".equals(path.peek()));
            return;
        }
        if (!math && !ELEMENTS.contains(name)) {
            throw Refusal.invalid(line(), "<" + name + "> is not an element of SBML.");
        }
        if (path.size() > DEEPEST) {
            throw Refusal.unsupported(line(), "a formula nested more than 200 deep");
        }
        out.writeStartElement(name);
        if (path.isEmpty() || name.equals("math")) {
            out.writeDefaultNamespace(uri);
        }
        path.push(name);
        for (int i = 0; i < in.getAttributeCount(); i++) {
            if (Objects.requireNonNullElse(in.getAttributeNamespace(i), "").isEmpty()) {
                attribute(in.getAttributeLocalName(i), in.getAttributeValue(i));
            }
        }
    }

    private void checkRoot(String uri) {
        if (!in.getLocalName().equals("sbml") || !uri.startsWith("http://www.sbml.org/sbml/level")) {
            throw new ProjectException(Place.NOWHERE, "This is XML, but not SBML. Check that it is the right file.");
        }
        if (!uri.matches(".*/level(2(/version[2-5])?|3/version[12]/core)")) {
            throw new ProjectException(
                    Place.NOWHERE, "EpiHelm reads SBML levels 2 and 3, and this is " + uri + ". Export it as level 3.");
        }
        namespace = uri;
        for (int i = 0; i < in.getAttributeCount(); i++) {
            if (in.getAttributeLocalName(i).equals("required")
                    && (in.getAttributeValue(i).matches("\\s*(true|1)\\s*")
                            || in.getAttributeNamespace(i).contains("/fbc/"))) {
                throw Refusal.unsupported(line(), "the SBML package \"" + in.getAttributePrefix(i) + "\"");
            }
        }
    }

    private void attribute(String name, String value) throws XMLStreamException {
        if (name.equals("timeUnits") && "model".equals(path.peek())) {
            timeUnit = value;
        }
        if ((NUMBERS.contains(name) && !NUMBER.matcher(value).matches())
                || (FLAGS.contains(name) && !value.matches("\\s*(true|false|1|0)\\s*"))) {
            throw Refusal.invalid(line(), name + " cannot be \"" + value + "\".");
        }
        if (name.equals("base") && !value.strip().equals("10")) {
            throw Refusal.unsupported(line(), "a number in base " + value);
        }
        // JSBML holds an integer in 32 bits, which is too few for the people on Earth.
        if (!IGNORED.contains(name) && !(name.equals("type") && value.strip().equals("integer"))) {
            out.writeAttribute(name, value);
        }
    }

    private void text() throws XMLStreamException {
        if ("cn".equals(path.peek())
                && !in.isWhiteSpace()
                && !NUMBER.matcher(in.getText()).matches()) {
            throw Refusal.invalid(line(), "\"" + in.getText().strip() + "\" is not a number.");
        }
        if (!path.isEmpty()) {
            out.writeCharacters(in.getText());
        }
    }

    /** Passes over an element, picking up the little in it that matters. */
    private void skip(boolean modelNotes) throws XMLStreamException {
        String unit = "";
        for (int depth = 1; depth > 0; ) {
            int event = in.next();
            depth += event == XMLStreamConstants.START_ELEMENT ? 1 : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
            if (modelNotes && event == XMLStreamConstants.CHARACTERS) {
                notes.append(in.getText()).append(' ');
            }
            if (event != XMLStreamConstants.START_ELEMENT) {
                continue;
            }
            if (OWN_NAMESPACE.equals(in.getNamespaceURI())) {
                IntStream.range(0, in.getAttributeCount())
                        .forEach(i -> own.put(in.getAttributeLocalName(i), in.getAttributeValue(i)));
            } else if (in.getLocalName().equals("unitDefinition")) {
                unit = String.valueOf(in.getAttributeValue(null, "id"));
            } else if (in.getLocalName().equals("unit") && "second".equals(in.getAttributeValue(null, "kind"))) {
                secondsByUnit.put(unit, number("multiplier", 1) * Math.pow(10, number("scale", 0)));
            }
        }
    }

    private double number(String attribute, double otherwise) {
        String value = in.getAttributeValue(null, attribute);
        return value != null && NUMBER.matcher(value).matches() && !value.contains("INF")
                ? Double.parseDouble(value)
                : otherwise;
    }

    private String line() {
        return "line " + in.getLocation().getLineNumber();
    }

    private static Set<String> words(String text) {
        return Set.of(text.split(" "));
    }
}
