package org.epihelm.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import org.epihelm.Fixtures;
import org.epihelm.model.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProjectFileTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "beta*S*I"             | "beat*S*I"          | line 15 | Did you mean "beta"?
            "gamma*I"              | "gamma*(I"          | line 16 | )
            "id": "R"              | "id": "S"           | line 7  | "S"
            "to": "I"              | "to": "J"           | line 15 | "J"
            "min": 0, "max": 0.1   | "min": 1, "max": 0.1 | line 13 | above
            "min": 0, "max": 1}    | "min": 2, "max": 1} | line 10 | above
            "format": 1            | "format": 4         | line 2  | newer
            "end": 100             | "end": -5           | line 3  | above 0
            "initial": 0.99},      | "initial": 0.99}    | line 6  | comma
            "infected": true       | "infectd": true     | line 6  | Did you mean "infected"?
            "value": 0.2           | "value": true       | line 11 | number
            "objective"            | "definitions": [{"id": "a", "formula": "b"}, {"id": "b", "formula": "a"}], "objective" | line 19 | a → b → a
            """)
    void namesThePlaceAndTheFix(String good, String bad, String place, String fix) {
        assertThatThrownBy(() -> ProjectFile.parse("sir.json", Fixtures.SIR.replace(good, bad)))
                .isInstanceOf(FileException.class)
                .hasMessageContainingAll("sir.json", place, fix);
    }

    @ParameterizedTest
    @ValueSource(strings = {"en-US", "de-DE", "tr-TR", "ar-EG"})
    void everySampleSurvivesSavingInAnyLocale(String tag) {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag(tag));
        try {
            for (String name : Samples.names()) {
                Project project = Samples.load(name).withEnd(1234.5);
                ProjectFile.write(folder.resolve(name), project);
                assertThat(ProjectFile.read(folder.resolve(name)).project().compact())
                        .isEqualTo(project.compact());
            }
        } finally {
            Locale.setDefault(before);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsAByteOrderMarkAndWindowsLineEnds(String encoding) throws IOException {
        Path file = Files.writeString(
                folder.resolve("sir.json"), "\uFEFF" + Fixtures.SIR.replace("\n", "\r\n"), Charset.forName(encoding));
        assertThat(ProjectFile.read(file).project()).isEqualTo(Fixtures.parse(Fixtures.SIR));
    }

    @Test
    void keepsKeysThatItDoesNotKnow() throws IOException {
        ProjectFile read = ProjectFile.parse(
                "sir.json", Fixtures.SIR.replace("\"format\": 1,", "\"format\": 1, \"laboratory\": {\"room\": 7},"));
        assertThat(read.warnings()).singleElement().asString().contains("laboratory");
        ProjectFile.write(folder.resolve("out.json"), read.project());
        assertThat(new ObjectMapper()
                        .readTree(folder.resolve("out.json").toFile())
                        .at("/laboratory/room")
                        .asInt())
                .isEqualTo(7);
    }

    @Test
    void refusesAFileOverTheLimit() throws IOException {
        Path file = Files.writeString(folder.resolve("big.json"), " ".repeat(11 << 20));
        assertThatThrownBy(() -> ProjectFile.read(file)).hasMessageContaining("10 MB");
    }

    @Test
    void theIndexListsEverySampleInTheFolder() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("sample-projects"))) {
            assertThat(files.filter(Files::isRegularFile)
                            .map(file -> file.getFileName().toString()))
                    .containsExactlyInAnyOrderElementsOf(Samples.names());
        }
    }
}
