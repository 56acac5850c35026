package org.epihelm.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.epihelm.analysis.Equilibrium;
import org.epihelm.analysis.Stability;
import org.epihelm.model.Compartment;
import org.epihelm.model.Project;

/** The results of the stability analysis as tables. */
public final class StabilityTables {
    private StabilityTables() {}

    /** One column for each equilibrium. */
    public static Table equilibria(Project project, Stability stability) {
        List<String> header = new ArrayList<>(List.of("Equilibrium"));
        stability.equilibria().forEach(equilibrium -> header.add(Sentences.kind(equilibrium)));
        List<List<Object>> rows = new ArrayList<>();
        rows.add(row("Stability", stability, equilibrium -> Sentences.word(equilibrium.verdict())));
        for (int i = 0; i < project.compartments().size(); i++) {
            int index = i;
            Compartment compartment = project.compartments().get(i);
            rows.add(row(
                    Sentences.label(compartment.name(), compartment.id()),
                    stability,
                    equilibrium -> equilibrium.state()[index]));
        }
        return new Table(header, rows);
    }

    private static List<Object> row(String label, Stability stability, Function<Equilibrium, Object> cell) {
        List<Object> row = new ArrayList<>(List.of(label));
        stability.equilibria().stream().map(cell).forEach(row::add);
        return row;
    }
}
