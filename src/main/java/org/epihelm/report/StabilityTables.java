package org.epihelm.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.analysis.Equilibrium;
import org.epihelm.analysis.Stability;
import org.epihelm.formula.Notation;
import org.epihelm.model.Compartment;
import org.epihelm.model.Project;

/** The results of the stability analysis as tables. */
@Internal
public final class StabilityTables {
    private StabilityTables() {}

    /** One column for each equilibrium. */
    public static Table equilibria(Project project, Stability stability) {
        return equilibria(
                stability,
                project.origin() != null
                        ? Grouping.pools(project, Grouping.ALL)
                        : IntStream.range(0, project.compartments().size())
                                .mapToObj(i -> new Grouping.Pool(
                                        project.compartments().get(i).name(),
                                        Notation.symbol(
                                                project.compartments().get(i).id()),
                                        new int[] {i},
                                        Hue.compartment(i)))
                                .toList());
    }

    public static Table equilibria(Stability stability, List<Grouping.Pool> pools) {
        List<String> header = new ArrayList<>(List.of("Equilibrium"));
        stability.equilibria().forEach(equilibrium -> header.add(name(stability, equilibrium)));
        List<List<Object>> rows = new ArrayList<>();
        rows.add(row("Stability", stability, equilibrium -> Sentences.word(equilibrium.verdict())));
        pools.forEach(pool -> rows.add(row(pool.label(), stability, equilibrium -> pool.sum(equilibrium.state()))));
        return new Table(header, rows);
    }

    public static Table matrix(List<Compartment> compartments, double[][] entries) {
        List<String> symbols = compartments.stream()
                .map(compartment -> Notation.symbol(compartment.id()))
                .toList();
        return new Table(
                Stream.concat(Stream.of(""), symbols.stream()).toList(),
                IntStream.range(0, entries.length)
                        .mapToObj(i -> Table.row(symbols.get(i), entries[i]))
                        .toList());
    }

    /** Numbers the endemic equilibria where there are several. */
    public static String name(Stability stability, Equilibrium equilibrium) {
        List<Equilibrium> endemic =
                stability.equilibria().stream().filter(Equilibrium::endemic).toList();
        return Sentences.kind(equilibrium)
                + (equilibrium.endemic() && endemic.size() > 1 ? " " + (endemic.indexOf(equilibrium) + 1) : "");
    }

    private static List<Object> row(String label, Stability stability, Function<Equilibrium, Object> cell) {
        List<Object> row = new ArrayList<>(List.of(label));
        stability.equilibria().stream().map(cell).forEach(row::add);
        return row;
    }
}
