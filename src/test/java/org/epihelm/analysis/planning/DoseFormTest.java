package org.epihelm.analysis.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.epihelm.Fixtures;
import org.epihelm.model.Project;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DoseFormTest {
    /** Doses cost nothing and spare the burden of S, so they are given as early as the cap allows, until the stock is gone. */
    private static Project campaign(String first, String second) {
        return Fixtures.parse("""
            {'format': 2, 'time': {'end': 6}, 'compartments': [{'id': 'S', 'initial': 1000}, {'id': 'R', 'initial': 0}],
             'parameters': [{'id': 'k', 'value': 1}, {'id': 'w', 'value': 0}], 'definitions': [{'id': 'jabs', 'formula': 'v*S'}],
             'flows': [{'from': 'S', 'to': 'R', 'rate': 'jabs'}], 'controls': [{'id': 'v', 'max': 0.5}], 'objective': {'burden': 'k*S'},
             'limits': [%s, %s], 'ranges': [{'id': 'k', 'min': 0.5, 'max': 1.5}, {'id': 'w', 'min': 0.999, 'max': 1}], 'plan': {'period': 1}}""".formatted(first, second));
    }

    @ParameterizedTest
    @CsvSource({
        "v*S, 300, v*S, 100, true",
        "jabs, 300, 2*S*v, 200, true",
        "v*S, 300, jabs/1000, 0.1, true",
        "v*S, 300, v*S*(1 + w), 200, true",
        "v*S, 300, v*(S + R), 100, false",
        "jabs/10, 30, v*(S + w*R), 100, false",
        "v*S, 300, v, 0.1, false"
    })
    void aStockAndACapAreBothUsedInFullInEitherOrder(
            String used, double stock, String daily, double cap, boolean inDoses) {
        String total = "{'id': 'stock', 'kind': 'total', 'formula': '%s', 'max': %s}".formatted(used, stock);
        String peak = "{'id': 'cap', 'kind': 'peak', 'formula': '%s', 'max': %s}".formatted(daily, cap);
        // In doses S falls by 100 a day to 700. As a share it falls at the rate 0.1 to 700, after 10·ln(10/7) days.
        double burden = inDoses ? 3 * 850 + 3 * 700 : 3000 + 700 * (6 - 10 * Math.log(10.0 / 7));
        for (Project project : new Project[] {campaign(total, peak), campaign(peak, total)}) {
            OrderedPlan plan = Waves.plan(project, 10);
            assertThat(plan.solution().reason()).isEmpty();
            assertThat(plan.doses().has(0)).isEqualTo(inDoses);
            assertThat(plan.solution().controlled().last().state()[1]).isCloseTo(300, within(1.0));
            assertThat(plan.solution().controlled().cost()).isCloseTo(burden, withinPercentage(0.3));
        }
    }
}
