package org.epihelm.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.stream.Collectors;
import org.epihelm.analysis.Equilibrium;
import org.epihelm.analysis.Stability;
import org.epihelm.model.Project;
import org.epihelm.report.Numbers;
import org.epihelm.report.Sentences;
import org.epihelm.report.StabilityTables;
import org.epihelm.simulation.Cancellation;
import picocli.CommandLine.Command;

@Command(name = "analyze", description = "Give R0, the equilibria and their stability.")
final class AnalyzeCommand extends ProjectCommand {
    @Override
    int run(Project project) {
        Stability stability = Stability.of(project, Cancellation.NEVER);
        if (json) {
            print(toJson(project, stability));
            return Commands.DONE;
        }
        stability.r0().ifPresent(r0 -> out().println("R₀ = " + Numbers.rounded(r0, 6)));
        out().println(Sentences.verdict(stability));
        stability.notes().forEach(out()::println);
        if (!stability.equilibria().isEmpty()) {
            out().print("\n" + StabilityTables.equilibria(project, stability).text());
        }
        for (Equilibrium equilibrium : stability.equilibria()) {
            out().println("\n" + Sentences.kind(equilibrium) + " eigenvalues: "
                    + equilibrium.eigenvalues().stream().map(Numbers::complex).collect(Collectors.joining(", ")));
        }
        return Commands.DONE;
    }

    private static ObjectNode toJson(Project project, Stability stability) {
        ObjectNode node = Json.object();
        node.set("r0", Json.number(stability.r0().orElse(Double.NaN)));
        node.put("verdict", Sentences.verdict(stability));
        node.set("notes", Json.texts(stability.notes()));
        ArrayNode equilibria = node.putArray("equilibria");
        for (Equilibrium equilibrium : stability.equilibria()) {
            ObjectNode item = equilibria.addObject().put("kind", equilibrium.endemic() ? "endemic" : "disease-free");
            ObjectNode state = item.putObject("state");
            for (int i = 0; i < project.compartments().size(); i++) {
                state.put(project.compartments().get(i).id(), equilibrium.state()[i]);
            }
            ArrayNode eigenvalues = item.putArray("eigenvalues");
            equilibrium
                    .eigenvalues()
                    .forEach(value -> eigenvalues.add(Json.numbers(value.getReal(), value.getImaginary())));
            item.put("stability", Sentences.word(equilibrium.verdict()));
        }
        return node;
    }
}
