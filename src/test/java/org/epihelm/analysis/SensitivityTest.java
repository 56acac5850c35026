package org.epihelm.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.epihelm.Fixtures;
import org.epihelm.analysis.sensitivity.Sensitivity;
import org.epihelm.files.Samples;
import org.epihelm.model.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.MethodSource;

class SensitivityTest {
    static Stream<Arguments> references() throws IOException {
        return Fixtures.references("sensitivity");
    }

    @ParameterizedTest
    @CsvFileSource(resources = "/org/epihelm/firmansyah-indices.csv")
    void reproducesFirmansyahsTables(String sample, String id, double a, double b, double c, double d, double e) {
        Project project = Samples.load(sample);
        List<Project> columns = DoubleStream.of(0, 0.1, 0.5, 0.8, 1)
                .mapToObj(nu -> project.withValue("nu", nu))
                .toList();
        List<double[]> indices = Sensitivity.indices(columns, Measure.SQRT_R0, Meter.NONE);
        double[] printed = {a, b, c, d, e};
        for (int column = 0; column < printed.length; column++) {
            assertThat(indices.get(column)[position(project, id)])
                    .isCloseTo(printed[column], within(3e-4 * Math.abs(printed[column])));
        }
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("references")
    void matchesTheReferenceIndicesOfR0(String file, JsonNode expected) {
        Project project = Fixtures.load(file);
        double[] indices = Sensitivity.indices(project, Measure.R0, Meter.NONE);
        expected.properties()
                .forEach(index -> assertThat(indices[position(project, index.getKey())])
                        .isCloseTo(index.getValue().asDouble(), within(1e-6)));
    }

    @Test
    void theIndexOfThePeakFollowsItsClosedForm() {
        // In SIR the peak is 1 − ρ + ρ ln(ρ/S₀), with ρ = γ/β.
        double rho = 0.4;
        double index = rho * Math.log(rho / 0.99) / (1 - rho + rho * Math.log(rho / 0.99));
        assertThat(Sensitivity.indices(Fixtures.parse(Fixtures.SIR), Measure.PEAK, Meter.NONE))
                .containsExactly(new double[] {-index, index}, within(2e-3));
    }

    @Test
    void theIndexOfTheOptimalCostFollowsItsClosedForm() {
        // J = √q tanh(√q)/2, at q = 1.
        Project project = Fixtures.scalar(
                1,
                "u",
                1,
                "'parameters': [{'id': 'q', 'value': 1}], 'controls': [{'id': 'u', 'min': -9, 'max': 9, 'cost': 'u^2/2'}], 'objective': {'burden': 'q*x^2/2'}");
        assertThat(Sensitivity.indices(project, Measure.COST, Meter.NONE)[0])
                .isCloseTo(0.5 + 1 / Math.sinh(2), within(1e-3));
    }

    private static int position(Project project, String id) {
        return project.parameters().indexOf(project.parameter(id).orElseThrow());
    }
}
