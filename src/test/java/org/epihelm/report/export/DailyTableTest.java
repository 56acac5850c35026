package org.epihelm.report.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.epihelm.Fixtures;
import org.epihelm.control.Monitor;
import org.epihelm.control.search.Solver;
import org.epihelm.model.Project;
import org.epihelm.report.Table;
import org.junit.jupiter.api.Test;

class DailyTableTest {
    @Test
    void aDecayInWeeksHasARowADayWithItsClosedForm() {
        Project project = Fixtures.parse("""
                {'format': 1, 'time': {'end': 3, 'unit': 'week', 'start': '2024-02-27'},
                 'compartments': [{'id': 'x', 'name': 'Ill', 'initial': 100}],
                 'flows': [{'from': 'x', 'rate': '0.5*x'}], 'objective': {'burden': 'x'}}
                """);
        Table table = DailyTable.of(project, Solver.solve(project, Monitor.NONE), true);

        assertThat(table.rows()).hasSize(22);
        assertThat(table.rows().get(2).get(1)).isEqualTo("2024-02-29");
        for (int day = 0; day <= 21; day++) {
            assertThat(column(table, "Ill").get(day)).isCloseTo(100 * Math.exp(-0.5 * day / 7), within(1e-4));
            assertThat(column(table, "Costate of Ill").get(day))
                    .isCloseTo(2 * (1 - Math.exp(-0.5 * (21 - day) / 7)), within(1e-5));
        }
    }

    @Test
    void newInfectionsAreWhatTheSusceptibleLose() {
        Project project = Fixtures.parse(Fixtures.SIR);
        Table table = DailyTable.of(project, Solver.solve(project, Monitor.NONE), false);
        List<Double> susceptible = column(table, "Susceptible, without control");

        assertThat(table.header()).doesNotHaveDuplicates().noneMatch(name -> name.startsWith("Costate"));
        for (int day = 1; day <= 100; day++) {
            assertThat(column(table, "New infections, without control").get(day))
                    .isCloseTo(susceptible.get(day - 1) - susceptible.get(day), within(1e-8));
        }
    }

    private static List<Double> column(Table table, String start) {
        int index = table.header()
                .indexOf(table.header().stream()
                        .filter(name -> name.startsWith(start))
                        .findFirst()
                        .orElseThrow());
        return table.rows().stream().map(row -> (Double) row.get(index)).toList();
    }
}
