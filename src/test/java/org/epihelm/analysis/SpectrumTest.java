package org.epihelm.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.commons.math3.complex.Complex;
import org.epihelm.analysis.stability.Spectrum;
import org.junit.jupiter.api.Test;

class SpectrumTest {
    @Test
    void getsRightAMatrixThatCommonsMathGetsWrong() {
        double[][] matrix = {{23473.684554963584, 4273.093076392109}, {4273.093076392048, 4462.13956661408}};
        assertThat(Spectrum.of(matrix).stream().mapToDouble(Complex::getReal).toArray())
                .containsExactly(new double[] {24389.96, 3545.87}, within(0.01));
    }

    @Test
    void theRadiusOfAHostAndVectorIsTheGeometricMean() {
        assertThat(Spectrum.radius(new double[][] {{0, 8}, {2, 0}})).isCloseTo(4, within(1e-12));
    }

    @Test
    void powerIterationAgreesWithTheFullDecomposition() {
        SplittableRandom random = new SplittableRandom(10);
        for (int trial = 0; trial < 300; trial++) {
            double[][] matrix = new double[random.nextInt(1, 6)][];
            Arrays.setAll(
                    matrix,
                    i -> random.doubles(matrix.length)
                            .map(entry -> entry < 0.5 ? 0 : entry)
                            .toArray());
            double expected =
                    Spectrum.of(matrix).stream().mapToDouble(Complex::abs).max().orElseThrow();
            assertThat(Spectrum.radius(matrix)).isCloseTo(expected, within(1e-9));
        }
    }
}
