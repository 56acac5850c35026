package org.epihelm.app.data;

import static org.assertj.core.api.Assertions.assertThat;

import org.epihelm.files.Samples;
import org.epihelm.model.Observation;
import org.epihelm.model.Project;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SeriesMatchingTest {
    private final Project project = Samples.load("data-to-plan.json");

    @ParameterizedTest
    @CsvSource({
        "in_hospital, LEVEL, In hospital H",
        "Hospitalised, NEW, I → H",
        "daily admissions, NEW, I → H",
        "new_infections, NEW, S → E",
        "count, LEVEL, Infectious I"
    })
    void theNameOfASeriesSuggestsWhatItMeasures(String name, Observation.Kind kind, String label) {
        assertThat(SeriesMatching.likeliest(project, kind, name).orElseThrow().label())
                .isEqualTo(label);
    }
}
