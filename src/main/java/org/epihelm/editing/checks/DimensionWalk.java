package org.epihelm.editing.checks;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.epihelm.editing.checks.Exponents.Form;
import org.epihelm.formula.Formula;
import org.epihelm.formula.Operator;
import org.epihelm.model.Project;
import org.jspecify.annotations.Nullable;

/**
 * Follows one dimension through the flows of a model. A typed number or a control may stand for any unit, so a product
 * with one in it says nothing.
 */
final class DimensionWalk {
    /**
     * Terms that cannot have the same power.
     *
     * @param excess by how much the flow's whole rate is off, or 0 if the clash is inside it
     * @param parameters those whose use elsewhere it clashes with
     */
    record Clash(int flow, double excess, Set<String> parameters) {}

    /** A part of a formula: its power if that can be told, and its value if it is a typed number. */
    private record Part(@Nullable Form power, double number) {
        static final Part ANY = new Part(null, Double.NaN);
        static final Part PURE = new Part(Form.of(0), Double.NaN);
    }

    final Exponents exponents = new Exponents();
    final List<Clash> clashes = new ArrayList<>();

    private final Map<String, Part> meanings = new HashMap<>();
    private final Map<String, Formula> definitions = new HashMap<>();
    private final boolean strict;
    private int flow;

    /**
     * @param ofCompartments the power in a compartment
     * @param ofTime the power in the time
     * @param strict whether what is taken from 1 must be a share
     */
    DimensionWalk(Project project, double ofCompartments, double ofTime, boolean strict) {
        this.strict = strict;
        meanings.put("t", new Part(Form.of(ofTime), Double.NaN));
        meanings.put("pi", Part.PURE);
        project.compartments().forEach(item -> meanings.put(item.id(), new Part(Form.of(ofCompartments), Double.NaN)));
        project.parameters().forEach(item -> meanings.put(item.id(), new Part(Form.unknown(item.id()), Double.NaN)));
        project.controls().forEach(item -> meanings.put(item.id(), Part.ANY));
        project.definitions().forEach(item -> {
            definitions.put(item.id(), item.formula());
            meanings.remove(item.id());
        });
        Form wanted = Form.of(ofCompartments - ofTime);
        for (flow = 0; flow < project.flows().size(); flow++) {
            Form power = walk(project.flows().get(flow).rate()).power();
            // A rate with no parameter in it has an unwritten rate of 1.
            if (power != null && !power.unknowns().isEmpty()) {
                require(power, wanted, true);
            }
        }
    }

    private void require(Form one, Form other, boolean whole) {
        double excess = exponents.equate(one, other);
        if (excess != 0) {
            clashes.add(new Clash(
                    flow, whole ? excess : 0, one.plus(-1, other).unknowns().keySet()));
        }
    }

    private Part walk(Formula formula) {
        return formula.fold(number -> new Part(null, number), name -> meaning(name.id()), this::combine);
    }

    private Part meaning(String id) {
        Part known = meanings.get(id);
        if (known == null) {
            known = walk(requireNonNull(definitions.get(id)));
            meanings.put(id, known);
        }
        return known;
    }

    private Part combine(Operator operator, List<Part> parts) {
        Part a = parts.get(0);
        Part b = parts.get(parts.size() - 1);
        return switch (operator) {
            case ADD, SUBTRACT -> a.number() == 1 ? share(b) : alike(a, b);
            case MIN, MAX, MOD -> alike(a, b);
            case IF -> alike(parts.get(1), b);
            case MULTIPLY, GUARDED_MULTIPLY -> product(a, 1, b);
            case DIVIDE -> product(a.number() == 1 ? Part.PURE : a, -1, b);
            case POWER -> Double.isNaN(b.number()) ? Part.ANY : product(Part.PURE, b.number(), a);
            case SQRT -> product(Part.PURE, 0.5, a);
            case NEGATE, ABS -> new Part(a.power(), Double.NaN);
            default -> Part.PURE;
        };
    }

    private Part share(Part other) {
        Form power = other.power();
        if (power != null && power.unknowns().isEmpty() && power.constant() != 0) {
            return other;
        }
        if (strict && power != null) {
            require(power, Form.of(0), false);
        }
        return Part.PURE;
    }

    private Part alike(Part a, Part b) {
        Form one = a.power();
        Form other = b.power();
        if (one != null
                && other != null
                && !(one.unknowns().isEmpty() && other.unknowns().isEmpty())) {
            require(one, other, false);
        }
        return new Part(one != null ? one : other, Double.NaN);
    }

    private static Part product(Part a, double exponent, Part b) {
        Form one = a.power();
        Form other = b.power();
        return one == null || other == null ? Part.ANY : new Part(one.plus(exponent, other), Double.NaN);
    }
}
