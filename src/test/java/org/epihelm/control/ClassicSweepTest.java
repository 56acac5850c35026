package org.epihelm.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.epihelm.control.sweep.TextbookSweep;
import org.epihelm.files.Samples;
import org.epihelm.model.ProjectException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClassicSweepTest {
    @ParameterizedTest
    @CsvSource({
        "seiqrs-endemic.json, 13, 1.51082513",
        "seiqrs-disease-free.json, 11, 0.224451105",
        "seihr-vaccination.json, 17, 16.5974569",
        "seir-usa.json, 9, 0.0694405627",
        "seir-india.json, 8, 0.0052360719"
    })
    void takesThePassesOfTheTextbookSweep(String sample, int passes, double cost) {
        Solution solution = solve(sample);
        assertThat(solution.converged()).as(solution.reason()).isTrue();
        assertThat(solution.passes()).isCloseTo(passes, within(1));
        assertThat(solution.controlled().cost()).isCloseTo(cost, withinPercentage(0.02));
    }

    @ParameterizedTest
    @CsvSource({"seir-indonesia.json, had not converged", "stqir-central-java.json, pass 1"})
    void saysHowItFails(String sample, String how) {
        Solution solution = solve(sample);
        assertThat(solution.status()).isEqualTo(Solution.Status.NOT_CONVERGED);
        assertThat(solution.reason()).contains(how);
    }

    @Test
    void refusesLimitsRatherThanIgnoreThem() {
        assertThatThrownBy(() -> solve("lockdown-budget.json"))
                .isInstanceOf(ProjectException.class)
                .hasMessageContaining("a limit");
    }

    private static Solution solve(String sample) {
        return TextbookSweep.solve(Samples.load(sample), ClassicSweep.Options.TEXTBOOK, Monitor.NONE);
    }
}
