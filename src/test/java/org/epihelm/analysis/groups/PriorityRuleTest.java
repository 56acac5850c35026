package org.epihelm.analysis.groups;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.epihelm.analysis.outcomes.RunFigure;
import org.epihelm.control.Monitor;
import org.epihelm.control.search.Solver;
import org.epihelm.model.Project;
import org.epihelm.model.groups.GroupedModels;
import org.epihelm.simulation.Trajectory;
import org.junit.jupiter.api.Test;

class PriorityRuleTest {
    private final Project project = GroupedModels.dosesByAge(4, "0.2*people*v^2");
    private final ControlFamily family = ControlFamily.byGroup(project).get(0);
    private final Trajectory best = Solver.solve(project, Monitor.NONE).controlled();

    @Test
    void eachRuleUsesTheSameDosesAndNoneBeatsTheOptimum() {
        List<PriorityRule> rules = PriorityRule.usual(family);
        assertThat(rules)
                .extracting(PriorityRule::name)
                .containsExactly("Oldest first", "Most contacts first", "Pro rata");
        for (PriorityRule rule : rules) {
            Trajectory run = rule.follow(family, best, Monitor.NONE);
            assertThat(vaccinated(run, 60)).isCloseTo(vaccinated(best, 60), withinPercentage(0.2));
            assertThat(run.cost()).isGreaterThan(best.cost());
        }
    }

    @Test
    void oldestFirstGivesTheOldAllThatTheyCanTake() {
        // The 150,000 oldest can take 7,500 doses a day, which is more than the 4,000 that there are.
        Trajectory run = PriorityRule.usual(family).get(0).follow(family, best, Monitor.NONE);
        assertThat(run.at(10).state()[project.compartmentIndex("V_a3")])
                .isCloseTo(vaccinated(best, 10), withinPercentage(0.1));
        assertThat(run.at(10).state()[project.compartmentIndex("V_a2")]).isCloseTo(0, within(1e-6));
    }

    @Test
    void theInfectionsOfEachMemberAreThePeopleWhoLeftItUnvaccinated() {
        double[] infections = new GroupFigures(project, 0).of(best).get(RunFigure.INFECTIONS);
        for (int m = 0; m < 4; m++) {
            double[] last = best.last().state();
            assertThat(infections[m])
                    .isCloseTo(
                            project.value("S_a" + m)
                                    - last[project.compartmentIndex("S_a" + m)]
                                    - last[project.compartmentIndex("V_a" + m)],
                            withinPercentage(0.01));
        }
    }

    private double vaccinated(Trajectory run, double time) {
        return IntStream.range(0, 4)
                .mapToDouble(m -> run.at(time).state()[project.compartmentIndex("V_a" + m)])
                .sum();
    }
}
