package org.epihelm.report.theory;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.exact.Sign;
import org.epihelm.formula.Expression;
import org.epihelm.formula.Formula;
import org.epihelm.formula.Names;
import org.epihelm.model.Project;
import org.epihelm.model.Scope;
import org.epihelm.report.export.Json;
import org.epihelm.theory.Endemic;
import org.epihelm.theory.LocalStability;
import org.epihelm.theory.ReproductionNumber;
import org.epihelm.theory.Theory;
import org.epihelm.theory.Valuation;

/** A theory as formulas in the syntax of a project file. A claim that is not shown, or does not apply to the project's values, is null. */
@Internal
public final class TheoryJson {
    private final Theory theory;
    private final Project project;
    private final Valuation values;
    private final ObjectNode node = Json.object();

    private TheoryJson(Theory theory, Project project) {
        this.theory = theory;
        this.project = project;
        values = Valuation.of(theory.basis(), project);
    }

    public static ObjectNode of(Theory theory, Project project) {
        TheoryJson json = new TheoryJson(theory, project.expanded());
        Stream.of(
                        "abbreviations",
                        "assumptions",
                        "positive",
                        "region",
                        "diseaseFree",
                        "r0",
                        "indices",
                        "endemic",
                        "characteristic",
                        "bifurcation",
                        "globalFree",
                        "globalEndemic",
                        "optimalControl")
                .forEach(json.node::putNull);
        json.addBasis();
        theory.linear().result().ifPresent(found -> json.node.set("diseaseFree", formulas(found.diseaseFree())));
        theory.reproduction().result().ifPresent(json::add);
        if (json.values.broken().isEmpty()) {
            json.addTheorems();
        }
        return json.node;
    }

    private void addBasis() {
        ArrayNode abbreviations = node.putArray("abbreviations");
        theory.basis()
                .constants()
                .forEach(constant -> abbreviations
                        .addObject()
                        .put("id", constant.id())
                        .put("formula", Formula.of(values.of(constant.id())).text()));
        theory.basis()
                .abbreviations()
                .forEach(
                        (id, formula) -> abbreviations.addObject().put("id", id).put("formula", formula.toString()));
        node.set(
                "assumptions",
                Json.texts(Stream.concat(
                                Stream.concat(
                                        theory.basis().constants().stream()
                                                .filter(one -> project.definition(one.id())
                                                        .isPresent())
                                                .map(one -> String.join(" + ", one.members()) + " == " + one.id()),
                                        theory.basis().signs().entrySet().stream()
                                                .map(one -> one.getKey()
                                                        + (one.getValue() == Sign.ZERO
                                                                ? " == 0"
                                                                : one.getValue() == Sign.NEGATIVE ? " < 0" : " >= 0"))),
                                theory.basis().assumptions().stream()
                                        .map(one -> one.formula() + (one.strict() ? " > 0" : " >= 0")))
                        .toList()));
    }

    private void add(ReproductionNumber reproduction) {

        node.put("r0", reproduction.formula().toString());
        node.set("indices", formulas(reproduction.indices()));
    }

    private void addTheorems() {
        theory.positivity().result().ifPresent(found -> node.put("positive", found.holds()));
        theory.region().result().ifPresent(found -> {
            ArrayNode bounds = node.putArray("region");
            theory.bounds()
                    .forEach(bound -> bounds.addObject()
                            .put("formula", String.join(" + ", bound.members()))
                            .put("max", bound.max().toString()));
        });
        theory.bifurcation()
                .result()
                .ifPresent(found -> values.atThreshold(found)
                        .or(() -> Optional.of(values)
                                .filter(any -> !found.condition().uses(id -> true)))
                        .ifPresent(there -> {
                            ObjectNode item = node.putObject("bifurcation")
                                    .put("parameter", found.parameter())
                                    .put("a", found.a().toString())
                                    .put("b", found.b().toString())
                                    .put("direction", there.of(found.condition()) > 0 ? "backward" : "forward");
                            item.set(
                                    "lowerThreshold",
                                    Json.number(theory.endemic()
                                            .result()
                                            .flatMap(endemic -> there.atFold(found.parameter(), 0, endemic))
                                            .map(fold -> fold.of(r0()))
                                            .orElse(Double.NaN)));
                        }));
        theory.existence()
                .result()
                .filter(found ->
                        found.holds() && values.broken(found.assumptions()).isEmpty())
                .ifPresent(found -> node.put("optimalControl", true));
        theory.globalFree().result().ifPresent(found -> lyapunov("globalFree", found.function(), " < 1"));
        // A compartment that only counts keeps growing, so the whole model has no endemic equilibrium to state.
        if (theory.states().size() == project.compartments().size()) {
            theory.endemic()
                    .result()
                    .filter(found -> found.count() != Endemic.Count.NONE)
                    .ifPresent(this::add);
        }
    }

    private void add(Endemic endemic) {
        String root = Names.fresh("root", Scope.known(project));
        ObjectNode item = node.putObject("endemic");
        ObjectNode state = item.putObject("state");
        theory.states()
                .forEach(id -> state.put(
                        id,
                        replaced(requireNonNull(endemic.state().get(id)), endemic.unknown(), Expression.symbol(root))
                                .toString()));
        if (!endemic.polynomial().isEmpty()) {
            item.put("unknown", root)
                    .set(
                            "polynomial",
                            Json.texts(endemic.polynomial().stream()
                                    .map(Expression::toString)
                                    .toList()));
        }
        UnaryOperator<Expression> inStates = formula -> replaced(formula, endemic.unknown(), endemic.meaning());
        theory.localFree()
                .result()
                .filter(LocalStability::whole)
                .ifPresent(free -> theory.localEndemic().result().ifPresent(other -> {
                    ObjectNode both = node.putObject("characteristic");
                    factors(both.putArray("diseaseFree"), free, inStates);
                    factors(both.putArray("endemic"), other, inStates);
                }));
        theory.globalEndemic()
                .result()
                .ifPresent(found -> lyapunov("globalEndemic", inStates.apply(found.function()), " > 1"));
    }

    private void lyapunov(String key, Expression function, String side) {
        node.putObject(key).put("lyapunov", function.toString()).set("when", Json.texts(List.of(r0() + side)));
    }

    private String r0() {
        return theory.reproduction().result().orElseThrow().id();
    }

    private static void factors(ArrayNode list, LocalStability stability, UnaryOperator<Expression> rewrite) {
        IntStream.range(0, stability.neutral())
                .forEach(i -> list.addArray().add("1").add("0"));
        stability
                .factors()
                .forEach(factor -> list.add(Json.texts(Stream.concat(
                                Stream.of(Expression.ONE),
                                factor.coefficients().stream().map(rewrite))
                        .map(Expression::toString)
                        .toList())));
    }

    private static Expression replaced(Expression formula, String id, Expression meaning) {
        return formula.substitute(other -> other.equals(id) ? meaning : Expression.symbol(other));
    }

    private static ObjectNode formulas(Map<String, Expression> byId) {
        ObjectNode item = Json.object();
        byId.forEach((id, formula) -> item.put(id, formula.toString()));
        return item;
    }
}
