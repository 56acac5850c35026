package org.epihelm.combinations;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.cli.Commands;

/** What a command gave with {@code --json}. */
record Reply(int exit, JsonNode json, String message) {
    static Reply to(Object... words) throws IOException {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] arguments = Stream.concat(Arrays.stream(words), Stream.of("--json"))
                .map(String::valueOf)
                .toArray(String[]::new);
        int exit = Commands.run(arguments, new PrintWriter(out), new PrintWriter(err), file -> Optional.empty());
        JsonNode json = new ObjectMapper().readTree(out.toString());
        String said = json.path("message").asText();
        return new Reply(
                exit,
                json,
                (said.isEmpty() ? err.toString() : said)
                        .strip()
                        .replaceFirst("^.*\\.json, line \\d+: ", "")
                        .replaceAll("\\s+", " "));
    }

    /** Returns NaN if there is no number at this JSON pointer. */
    double number(String pointer) {
        return json.at(pointer).asDouble(Double.NaN);
    }

    /** Returns the controls of {@code solve}. */
    Controls controls() {
        return new Controls(numbers(json.at("/controlled/time")), lists(json.at("/controlled/controls")), Set.of());
    }

    /** Returns the controls of {@code plan}. */
    Controls schedule() {
        Map<String, double[]> levels = lists(json.path("levels"));
        Map<String, double[]> doses = lists(json.path("doses"));
        levels.putAll(doses);
        return Controls.held(numbers(json.path("edges")), levels, doses.keySet());
    }

    /** Returns a figure of {@code plan} over all its draws, seen and unseen. */
    double pooled(String key) {
        double seen = json.path("draws").asInt(1);
        double unseen = json.at("/unseen/draws").asInt(0);
        return (seen * number("/" + key)
                        + unseen * json.path("unseen").path(key).asDouble())
                / (seen + unseen);
    }

    private static Map<String, double[]> lists(JsonNode byId) {
        Map<String, double[]> lists = new HashMap<>();
        byId.properties().forEach(entry -> lists.put(entry.getKey(), numbers(entry.getValue())));
        return lists;
    }

    private static double[] numbers(JsonNode list) {
        return IntStream.range(0, list.size())
                .mapToDouble(i -> list.get(i).asDouble())
                .toArray();
    }
}
