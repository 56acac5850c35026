package org.epihelm.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import org.epihelm.Fixtures;
import org.epihelm.formula.Formula;
import org.epihelm.model.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileFormatTest {
    private static final String NEWER = Fixtures.SIR.replace("\"format\": 1", "\"format\": 2");

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'burden': 'I'} | 'burden': 'I'}                                                                      | 1
            'burden': 'I'} | 'burden': 'I', 'peak': '3*I'}                                                       | 2
            'max': 0.1,    | 'max': 0.1, 'maxChange': 0.01,                                                      | 2
            'objective'    | 'limits': [{'id': 'a', 'kind': 'peak', 'formula': 'I', 'max': 'beta'}], 'objective' | 1
            'objective'    | 'limits': [{'id': 'a', 'kind': 'peak', 'formula': 'I', 'max': '1+t'}], 'objective'  | 2
            'objective'    | 'limits': [{'id': 'a', 'kind': 'final', 'formula': 'R', 'min': 0.5}], 'objective'   | 2
            """)
    void savesTheOldestFormatThatHoldsTheProject(String old, String replacement, int format) {
        Project project = parse(NEWER, old, replacement).project();

        String saved = saved(project);

        assertThat(saved).contains("\"format\": " + format);
        assertThat(ProjectFile.parse("saved", saved).project()).isEqualTo(project);
    }

    @Test
    void aNewKeyInAnOldFileStaysWithoutEffectEvenOnceTheFormatRises() {
        ProjectFile file = parse(Fixtures.SIR, "'burden': 'I'", "'burden': 'I', 'peak': 'S'");
        assertThat(file.project().objective().hasPeak()).isFalse();
        assertThat(file.warnings()).singleElement().asString().contains("objective/peak", "\"format\": 2");

        String saved = saved(file.project().withControl("u", control -> control.withMaxChange(Formula.ONE)));

        assertThat(saved).contains("\"format\": 2", "\"peak (not used)\": \"S\"");
        assertThat(ProjectFile.parse("saved", saved).project().objective().hasPeak())
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'max': 0.1, | 'max': 0.1, 'maxChange': 0,                                                             | maxChange: The fastest change must be above 0
            'max': 0.1, | 'max': 0.1, 'maxChange': 'I',                                                           | changes during the run
            'objective' | 'limits': [{'id': 'a', 'kind': 'peak', 'formula': 'I', 'min': 0, 'max': 1}], 'objective' | Add a second limit
            'objective' | 'limits': [{'id': 'a', 'kind': 'total', 'formula': 'I', 'min': 't'}], 'objective'       | min: "t" changes during the run
            """)
    void namesTheFaultInANewKey(String old, String replacement, String message) {
        assertThatThrownBy(() -> parse(NEWER, old, replacement))
                .isInstanceOf(FileException.class)
                .hasMessageContaining(message);
    }

    private static ProjectFile parse(String json, String old, String replacement) {
        return ProjectFile.parse("test.json", json.replace(old.replace('\'', '"'), replacement.replace('\'', '"')));
    }

    private static String saved(Project project) {
        return new String(ProjectFile.bytes(project), StandardCharsets.UTF_8);
    }
}
