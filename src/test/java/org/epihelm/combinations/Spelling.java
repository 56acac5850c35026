package org.epihelm.combinations;

import static org.epihelm.combinations.Feature.CURVE;
import static org.epihelm.combinations.Feature.DISCOUNT;
import static org.epihelm.combinations.Feature.DRIFT;
import static org.epihelm.combinations.Feature.GROUPS;
import static org.epihelm.combinations.Feature.KINKED_COST;
import static org.epihelm.combinations.Feature.RAMP;
import static org.epihelm.combinations.Feature.RANGES;
import static org.epihelm.combinations.Feature.TODAY;
import static org.epihelm.combinations.Feature.WEEKS;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.epihelm.combinations.Combination.Values;

/** The ways in which a project file can get the value {@code habit} into its rates. They all mean the same. */
enum Spelling {
    IN_PLACE,
    DEFINITION,
    BASELINE,
    BOUND;

    private static final ObjectMapper JSON = new ObjectMapper();

    String write(Combination model) {
        ObjectNode file = JSON.createObjectNode().put("format", 2);
        UnaryOperator<String> sum = formula -> model.has(GROUPS) ? "sum(" + formula + ")" : formula;
        String by = model.has(GROUPS) ? "'by': ['age']," : "";
        String infected = sum.apply("I");
        set(
                file,
                "time",
                "{'end': %s, 'unit': '%s', 'now': %s}",
                model.end,
                model.has(WEEKS) ? "week" : "day",
                model.now);
        add(file, "compartments", "{'id': 'S', %s 'initial': '0.997*N'}", by);
        add(
                file,
                "compartments",
                "{'id': 'I', %s 'initial': '0.003*N', 'infected': true, 'stages': %s}",
                by,
                model.stages);
        add(file, "compartments", "{'id': 'R', %s 'initial': 0}", by);
        add(
                file,
                "parameters",
                "{'id': 'N', %s 'value': %s}",
                by,
                model.has(GROUPS) ? Arrays.toString(model.people) : model.people[0]);
        add(file, "parameters", "{'id': 'beta', 'value': %s}", model.best.beta());
        add(file, "parameters", "{'id': 'habit', 'value': %s}", model.best.habit());
        add(
                file,
                "controls",
                "{'id': 'u', 'max': %s, 'cost': '%s*u^2', 'past': %s, 'maxChange': %s}",
                Combination.HIGHEST,
                model.price,
                model.has(TODAY) ? Combination.PAST : null,
                model.has(RAMP) ? model.fastestChange : null);
        add(
                file,
                "flows",
                "{'from': 'S', 'to': 'I', 'rate': '%s%s*(1 - u)*(1 - %s)*S*%s', 'infection': true}",
                model.has(DRIFT) ? "(beta*beta_drift)" : "beta",
                model.has(CURVE) ? "*mobility" : "",
                habit(file, model),
                model.has(GROUPS) ? "mix(C, I/N)" : "I/N");
        add(file, "flows", "{'from': 'I', 'to': 'R', 'rate': '%s*I'}", model.gamma);
        set(
                file,
                "objective",
                "{'burden': '(%s%s)/%s', 'final': '2*%s', 'discount': %s}",
                infected,
                model.has(KINKED_COST) ? " + 3*max(0, " + infected + " - " + Combination.KINK + ")" : "",
                model.day,
                infected,
                model.has(DISCOUNT) ? Combination.YEARLY_DISCOUNT : null);
        set(file, "plan", "{'period': %s, 'followed': %s}", model.period, model.asksForPlan ? true : null);
        String limit = "{'id': '%s', 'kind': '%s', 'formula': '%s', 'max': %s}";
        for (Feature feature : model.features) {
            Double bound = model.bounds.get(feature);
            switch (feature) {
                case GROUPS -> {
                    add(file, "groups", "{'id': 'age', 'members': [{'id': 'young'}, {'id': 'old'}]}");
                    add(
                            file,
                            "parameters",
                            "{'id': 'C', 'by': ['age', 'age'], 'value': %s}",
                            Arrays.deepToString(model.contacts));
                }
                case RANGES ->
                    add(
                            file,
                            "ranges",
                            "{'id': 'habit', 'min': %s, 'max': %s}",
                            Combination.HABIT_RANGE[0],
                            Combination.HABIT_RANGE[1]);
                case POSTERIOR -> addPosterior(file, model);
                case DRIFT ->
                    add(
                            file,
                            "curves",
                            "{'id': 'beta_drift', 'time': %s, 'value': %s, 'between': 'step'}",
                            Arrays.toString(model.driftTimes),
                            Arrays.toString(model.best.drift()));
                case CURVE ->
                    add(
                            file,
                            "curves",
                            "{'id': 'mobility', 'time': %s, 'value': %s}",
                            Arrays.toString(model.curveTimes),
                            Arrays.toString(Combination.MOBILITY));
                case TIMED_EVENT ->
                    add(
                            file,
                            "events",
                            "{'at': %s, 'set': {'beta': '1.15*beta', 'S': '0.98*S', 'R': 'R + 0.02*S'}}",
                            model.eventTime);
                case TRIGGER ->
                    add(
                            file,
                            "events",
                            "{'when': '%s > %s', 'set': {'beta': '0.8*beta'}}",
                            infected,
                            Combination.TRIGGER_LEVEL);
                case DOSES -> {
                    add(
                            file,
                            "controls",
                            "{'id': 'v', %s 'max': %s, 'cost': '%s*v^2'}",
                            by,
                            model.fastestDosing,
                            model.dosePrice);
                    add(file, "flows", "{'from': 'S', 'to': 'R', 'rate': 'v*S'}");
                    add(file, "limits", limit, "stock", "total", sum.apply("v*S"), bound);
                }
                case DAILY_CAP -> add(file, "limits", limit, "cap", "peak", sum.apply("v*(S + I)"), bound);
                case PEAK_LIMIT -> add(file, "limits", limit, "beds", "peak", infected, bound);
                case TOTAL_LIMIT -> add(file, "limits", limit, "sickness", "total", infected, bound);
                case FINAL_LIMIT -> add(file, "limits", limit, "left", "final", infected, bound);
                case FLOOR ->
                    add(file, "limits", limit.replace("max", "min"), "spared", "peak", sum.apply("S"), -bound);
                case LEVELS ->
                    Arrays.stream(Combination.NAMED_LEVELS)
                            .forEach(level -> add(
                                    file.withObjectProperty("plan"),
                                    "levels",
                                    "{'name': 'at %1$s', 'set': {'u': %1$s}}",
                                    level));
                case STAGES, TODAY, RAMP, DISCOUNT, KINKED_COST, WEEKS -> {}
            }
        }
        return file.toPrettyString();
    }

    /** Adds what carries the value, and returns the text that stands for it. */
    private String habit(ObjectNode file, Combination model) {
        switch (this) {
            case IN_PLACE -> {
                return model.isUncertain() ? "habit" : String.valueOf(model.best.habit());
            }
            case DEFINITION -> add(file, "definitions", "{'id': 'w', 'formula': 'habit'}");
            case BASELINE -> add(file, "controls", "{'id': 'w', 'enabled': false, 'baseline': 'habit'}");
            case BOUND -> add(file, "controls", "{'id': 'w', 'min': 'habit', 'max': 'habit', 'baseline': 'habit'}");
        }
        return "w";
    }

    /** A value is drawn from the posterior while its range is the central 95% of its draws. */
    private static void addPosterior(ObjectNode file, Combination model) {
        List<String> ids = List.of("'beta'", "'habit'", "'beta_drift[2]'", "'beta_drift[3]'")
                .subList(0, model.has(DRIFT) ? 4 : 2);
        List<List<Double>> rows = Stream.concat(Stream.of(model.best), model.posterior.stream())
                .map((Values row) -> List.of(row.beta(), row.habit(), row.drift()[1], row.drift()[2])
                        .subList(0, ids.size()))
                .toList();
        set(file, "draws", "{'ids': %s, 'centre': %s, 'values': %s}", ids, rows.get(0), rows.subList(1, rows.size()));
        for (int j = 0; j < (model.has(RANGES) ? 1 : 2); j++) {
            int column = j;
            Percentile draws = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
            draws.setData(
                    rows.stream().skip(1).mapToDouble(row -> row.get(column)).toArray());
            add(
                    file,
                    "ranges",
                    "{'id': %s, 'min': %s, 'max': %s}",
                    ids.get(j),
                    draws.evaluate(2.5),
                    draws.evaluate(97.5));
        }
    }

    private static void add(ObjectNode parent, String key, String item, Object... values) {
        parent.withArrayProperty(key).add(parse(item, values));
    }

    private static void set(ObjectNode parent, String key, String item, Object... values) {
        parent.set(key, parse(item, values));
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
    private static ObjectNode parse(String item, Object... values) {
        try {
            return (ObjectNode) JSON.readTree(item.formatted(values).replace('\'', '"'));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
