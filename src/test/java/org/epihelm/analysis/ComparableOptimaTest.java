package org.epihelm.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.epihelm.control.Monitor;
import org.epihelm.control.Solution;
import org.epihelm.control.search.Solver;
import org.epihelm.files.Samples;
import org.epihelm.model.Project;
import org.junit.jupiter.api.Test;

class ComparableOptimaTest {
    private final Project project = Samples.load("suppress-or-mitigate.json");

    @Test
    void aPoorOptimumGivesWayToAnothersPlan() {
        Solution mitigating = Solver.search(project, Monitor.NONE).optima().get(1);
        Solution neighbour = Solver.search(project.withValue("A", 40), Monitor.NONE);

        Solution improved = ComparableOptima.improved(project, mitigating, List.of(neighbour), Meter.NONE);

        assertThat(improved.controlled().cost()).isCloseTo(192.6688, withinPercentage(0.02));
    }

    @Test
    void aLaterStartNeverCostsLess() {
        List<Double> costs = LateStart.curve(project, 60, Meter.NONE).stream()
                .map(late -> late.outcome().cost())
                .toList();
        assertThat(costs.get(0)).isCloseTo(192.6688, withinPercentage(0.02));
        assertThat(IntStream.range(1, costs.size())).allMatch(i -> costs.get(i) > costs.get(i - 1) * (1 - 1e-4));
    }

    @Test
    void everyPointOfATradeOffIsTheBestAtItsOwnPrice() {
        List<TradeOff> curve = TradeOff.curve(project, Meter.NONE);
        assertThat(curve).hasSameSizeAs(TradeOff.FACTORS);
        for (TradeOff own : curve) {
            assertThat(curve)
                    .allMatch(other -> other.burden() + own.factor() * other.effort()
                            > own.outcome().cost() * (1 - 2e-4));
        }
    }
}
