package org.epihelm.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epihelm.Fixtures;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProjectSchemaTest {
    private static final JsonNode RULES = tree(SmallFile.bytes(Path.of("docs", "project.schema.json")));
    private static final Schema SCHEMA = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
            .getSchema(RULES);
    private static final String EVERY_KEY = Fixtures.resource("files/every-key.json");

    @ParameterizedTest
    @ValueSource(strings = {"sample-projects", "src/test/resources/org/epihelm/released"})
    void acceptsProjectsAsTheyAreAndAsTheyAreSavedAgain(String folder) throws IOException {
        List<Path> projects;
        try (Stream<Path> files = Files.walk(Path.of(folder))) {
            projects = files.filter(file -> file.toString().endsWith(".json")).toList();
        }

        assertThat(projects).isNotEmpty().allSatisfy(file -> {
            JsonNode json = tree(Files.readAllBytes(file));
            assertThat(SCHEMA.validate(json)).isEmpty();
            assertThat(SCHEMA.validate(saved(ProjectReader.read(json)))).isEmpty();
        });
    }

    @Test
    void acceptsAProjectWithEveryKey() {
        JsonNode json = new JsonSource(EVERY_KEY).tree();
        Project project = ProjectFile.parse("every-key.json", EVERY_KEY).stated();
        Set<String> described = RULES.findValues("properties").stream()
                .flatMap(ProjectSchemaTest::keys)
                .collect(Collectors.toSet());

        assertThat(keysWithin(json)).containsAll(described);
        assertThat(project.extras()).containsOnlyKeys("/$schema");
        assertThat(SCHEMA.validate(json)).isEmpty();
        assertThat(SCHEMA.validate(saved(project))).isEmpty();
    }

    @Test
    void savingKeepsThePathOfTheSchema() {
        JsonNode json = changed(1, "/$schema", "'project.schema.json'");

        assertThat(saved(ProjectReader.read(json)).path("$schema").asText()).isEqualTo("project.schema.json");
        assertThat(ProjectFile.parse("every-key.json", EVERY_KEY).warnings()).isEmpty();
    }

    @Test
    void savingKeepsAnUnknownKeyOfACensoredValue() {
        JsonNode json = changed(2, "/observations/0/censored/0/why", "'small count'");

        assertThat(saved(ProjectReader.read(json))
                        .at("/observations/0/censored/0/why")
                        .asText())
                .isEqualTo("small count");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            2 | /author                  | 'An unknown key'
            2 | /compartments/1/infectd  | 'Near a key that is there'
            2 | /objective               | null
            2 | /limits/0/min            | null
            2 | /compartments            | []
            2 | /flows                   | [{'rate': 'half built +'}]
            2 | /time/now                | 7
            2 | /estimates/0/prior       | ' LogNormal (0, 1/2)'
            2 | /observations/1/time     | [1, '5/2']
            1 | /groups                  | 'Unknown in format 1'
            1 | /compartments/0/stages   | 'Unknown in format 1'
            1 | /compartments/0/stagse   | 2
            1 | /views                   | 3
            """)
    void bothAccept(int format, String pointer, String value) {
        JsonNode json = changed(format, pointer, value);

        assertThat(SCHEMA.validate(json)).isEmpty();
        assertThat(SCHEMA.validate(saved(ProjectReader.read(json)))).isEmpty();
    }

    /** A row without a value removes the key. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1 | /time/end                | '100'                    | a finite number
            1 | /time/start              | '1 March'                | not a date
            1 | /flows                   | {}                       | a list in [ ]
            1 | /flows/0/rate            | true                     | or a formula
            1 | /flows/0/infection       | 'yes'                    | true or false
            1 | /parameters/0/value      | [1, 2]                   | name its groups
            2 | /parameters/1/value      | 0.2                      | a list in [ ]
            2 | /compartments/1/stages   | 1.5                      | a whole number
            2 | /scenarios/0/set/beta    | 'fast'                   | a finite number
            2 | /views                   | 3                        | an object
            1 | /format                  |                          | "format" is missing
            1 | /time                    | null                     | "time" is missing
            1 | /compartments/0/initial  |                          | "initial" is missing
            2 | /observations/1/formula  |                          | "formula" is missing
            2 | /limits/0/max            |                          | "max" is missing
            2 | /groups/0/members        |                          | "members" is missing
            2 | /limits/0/min            | 0                        | not both
            2 | /events/1/at             | 5                        | not both
            1 | /events                  | [{'when': 1, 'set': {}}] | needs format 2
            1 | /format                  | 4                        | newer format
            1 | /noise                   | 'gaussian'               | "negbin"
            2 | /limits/0/kind           | 'Peak'                   | "final"
            2 | /observations/0/kind     | 'daily'                  | "since"
            2 | /curves/0/between        | 'spline'                 | "step"
            2 | /estimates/0/prior       | 'uniform(0, 1)'          | not a prior
            """)
    void bothRefuse(int format, String pointer, String value, String message) {
        JsonNode json = changed(format, pointer, value);

        assertThat(SCHEMA.validate(json)).isNotEmpty();
        assertThatThrownBy(() -> ProjectReader.read(json))
                .isInstanceOf(ProjectException.class)
                .hasMessageContaining(message);
    }

    private static JsonNode changed(int format, String pointer, String value) {
        JsonNode json = new JsonSource(format == FileFormat.FIRST ? Fixtures.SIR : EVERY_KEY).tree();
        int slash = pointer.lastIndexOf('/');
        ObjectNode owner = (ObjectNode) json.at(pointer.substring(0, slash));
        if (value == null) {
            owner.remove(pointer.substring(slash + 1));
        } else {
            owner.set(pointer.substring(slash + 1), new JsonSource(value.replace('\'', '"')).tree());
        }
        return json;
    }

    private static Stream<String> keys(JsonNode node) {
        return node.propertyStream().map(Map.Entry::getKey);
    }

    private static Stream<String> keysWithin(JsonNode node) {
        return Stream.concat(keys(node), node.valueStream().flatMap(ProjectSchemaTest::keysWithin));
    }

    private static JsonNode saved(Project project) {
        return tree(ProjectFile.bytes(project));
    }

    private static JsonNode tree(byte[] content) {
        return new JsonSource(new String(content, UTF_8)).tree();
    }

    @Test
    void describesEachKeyAsItIsDeclared() throws IOException {
        assertThat(Files.readString(SchemaWriter.FILE)).as("run SchemaWriter").isEqualTo(SchemaWriter.text());
    }
}
