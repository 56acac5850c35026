package org.epihelm.report.export;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import org.epihelm.Internal;
import org.epihelm.model.Project;
import org.epihelm.report.Page;
import org.epihelm.report.Passage;
import org.epihelm.simulation.Trajectory;

/** The pieces that the commands' JSON is made of. */
@Internal
public final class Json {
    private Json() {}

    public static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    /** A value that is not finite becomes null. */
    public static JsonNode number(double value) {
        return Double.isFinite(value)
                ? JsonNodeFactory.instance.numberNode(value)
                : JsonNodeFactory.instance.nullNode();
    }

    public static ArrayNode numbers(double... values) {
        ArrayNode array = JsonNodeFactory.instance.arrayNode(values.length);
        for (double value : values) {
            array.add(number(value));
        }
        return array;
    }

    public static ArrayNode texts(List<String> texts) {
        ArrayNode array = JsonNodeFactory.instance.arrayNode();
        texts.forEach(array::add);
        return array;
    }

    public static ObjectNode trajectory(Project project, Trajectory run) {
        ObjectNode node = object().put("cost", run.cost());
        node.set("time", numbers(run.times()));
        ObjectNode states = node.putObject("states");
        for (int i = 0; i < project.compartments().size(); i++) {
            int index = i;
            states.set(project.compartments().get(i).id(), numbers(run.values(point -> point.state()[index])));
        }
        ObjectNode controls = node.putObject("controls");
        for (int j = 0; j < project.controls().size(); j++) {
            int index = j;
            controls.set(project.controls().get(j).id(), numbers(run.values(point -> point.controls()[index])));
        }
        return node;
    }

    /** Holds the page's sentences, and its tables and figures as rows under a header. */
    public static ObjectNode page(Page page) {
        ObjectNode node = object();
        node.set(
                "notes",
                texts(page.reading().stream()
                        .filter(passage -> !(passage instanceof Passage.Listing))
                        .map(passage -> passage.plain().strip())
                        .toList()));
        ArrayNode tables = node.putArray("tables");
        for (Passage.Listing listing : PageFiles.numbers(page)) {
            ObjectNode table = tables.addObject().put("title", listing.title());
            table.set("header", texts(listing.table().header()));
            ArrayNode rows = table.putArray("rows");
            for (List<Object> cells : listing.table().rows()) {
                ArrayNode row = rows.addArray();
                cells.forEach(
                        cell -> row.add(cell instanceof Double value ? number(value) : row.textNode(cell.toString())));
            }
        }
        return node;
    }

    public static ArrayNode warnings(Page page) {
        return texts(page.reading().stream()
                .filter(Passage.Warning.class::isInstance)
                .map(passage -> ((Passage.Warning) passage).text())
                .toList());
    }

    public static ArrayNode matrix(double[][] rows) {
        ArrayNode array = JsonNodeFactory.instance.arrayNode();
        Arrays.stream(rows).map(Json::numbers).forEach(array::add);
        return array;
    }

    /** Writes ASCII only, which every terminal and pipe carries unharmed. */
    public static String text(JsonNode node) {
        try {
            return JsonMapper.builder()
                    .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
                    .build()
                    .writeValueAsString(node);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
