package org.epihelm.catalogue;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import org.epihelm.analysis.Strategy;
import org.epihelm.analysis.groups.ControlFamily;
import org.epihelm.model.Project;
import org.epihelm.report.Sentences;
import org.epihelm.report.export.Json;

/** Ranked strategies as JSON. */
final class StrategiesJson {
    private StrategiesJson() {}

    static ObjectNode of(Project project, List<Strategy> strategies) {
        ObjectNode node = Json.object();
        ArrayNode list = node.putArray("strategies");
        strategies.forEach(strategy -> fill(
                strategy.kind() == Strategy.Kind.FULL_EFFORT ? node.putObject("fullEffort") : list.addObject(),
                project,
                strategy));
        return node;
    }

    private static void fill(ObjectNode node, Project project, Strategy strategy) {
        node.set(
                "controls",
                Json.texts(ControlFamily.all(project).stream()
                        .filter(family -> strategy.controls().contains(family.control()))
                        .flatMapToInt(family -> Arrays.stream(family.members()))
                        .mapToObj(j -> project.controls().get(j).id())
                        .toList()));
        node.set("cost", Json.number(strategy.outcome().cost()));
        node.set("effort", Json.number(strategy.outcome().effort()));
        node.set("peak", Json.number(strategy.outcome().peak().value()));
        node.set("averted", Json.number(strategy.averted()));
        node.set("avertedDiscounted", Json.number(strategy.effect()));
        node.put("tiedWith", strategy.tiedWith());
        node.set("avertedInTheEnd", Json.number(strategy.lasting()));
        node.set("acer", Json.number(strategy.acer()));
        node.set("icer", Json.number(strategy.rank().icer()));
        node.put("standing", Sentences.word(strategy.rank().standing()))
                .put("status", Sentences.word(strategy.status()));
    }
}
