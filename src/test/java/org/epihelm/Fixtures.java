package org.epihelm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.epihelm.files.ProjectFile;
import org.epihelm.files.Samples;
import org.epihelm.model.Project;
import org.junit.jupiter.params.provider.Arguments;

/** Projects for tests, and the independent reference values for them. */
public final class Fixtures {
    /** An SIR model with vaccination, short enough to spoil by search and replace. */
    public static final String SIR = """
            {
              "format": 1,
              "time": {"end": 100, "unit": "day"},
              "compartments": [
                {"id": "S", "name": "Susceptible", "initial": 0.99},
                {"id": "I", "name": "Infectious", "initial": 0.01, "infected": true},
                {"id": "R", "name": "Recovered", "initial": 0}
              ],
              "parameters": [
                {"id": "beta", "name": "Transmission rate", "value": 0.5, "min": 0, "max": 1},
                {"id": "gamma", "name": "Recovery rate", "value": 0.2}
              ],
              "controls": [{"id": "u", "name": "Vaccination", "min": 0, "max": 0.1, "cost": "5*u^2"}],
              "flows": [
                {"from": "S", "to": "I", "rate": "beta*S*I", "infection": true},
                {"from": "I", "to": "R", "rate": "gamma*I"},
                {"from": "S", "to": "R", "rate": "u*S"}
              ],
              "objective": {"burden": "I"}
            }
            """;

    private Fixtures() {}

    /** Reads a project from JSON in which single quotes stand for double ones. */
    public static Project parse(String json) {
        return ProjectFile.parse("test.json", json.replace('\'', '"')).project();
    }

    /** Returns x' = {@code rate} from x = {@code initial}, with further top-level keys. */
    public static Project scalar(double initial, String rate, double end, String more) {
        return parse("{'format': 1, 'time': {'end': " + end + "}, 'compartments': [{'id': 'x', 'initial': " + initial
                + "}], 'flows': [{'to': 'x', 'rate': '" + rate + "'}]" + (more.isEmpty() ? "" : ", " + more) + "}");
    }

    /** Returns a sample, or a project from the test resources. */
    public static Project load(String file) {
        return Samples.names().contains(file)
                ? Samples.load(file)
                : ProjectFile.parse(file, resource(file)).project();
    }

    /** Lists the references that have a value for {@code key}. */
    public static Stream<Arguments> references(String key) throws IOException {
        return StreamSupport.stream(
                        new ObjectMapper().readTree(resource("references.json")).spliterator(), false)
                .filter(reference -> reference.has(key))
                .map(reference -> Arguments.of(reference.get("file").asText(), reference.get(key)));
    }

    public static String resource(String name) {
        try (InputStream in = requireNonNull(Fixtures.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
