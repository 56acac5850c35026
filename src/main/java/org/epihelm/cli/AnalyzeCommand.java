package org.epihelm.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.epihelm.analysis.Equilibrium;
import org.epihelm.analysis.Measure;
import org.epihelm.analysis.Meter;
import org.epihelm.analysis.RouthHurwitz;
import org.epihelm.analysis.Stability;
import org.epihelm.analysis.sensitivity.Sensitivity;
import org.epihelm.analysis.stability.Threshold;
import org.epihelm.editing.Advice;
import org.epihelm.editing.checks.ModelChecks;
import org.epihelm.engine.Engine;
import org.epihelm.model.Project;
import org.epihelm.publishing.Latex;
import org.epihelm.report.Page;
import org.epihelm.report.Passage;
import org.epihelm.report.Sentences;
import org.epihelm.report.ThresholdsPage;
import org.epihelm.report.export.Json;
import org.epihelm.report.pages.EquationsPage;
import org.epihelm.report.pages.EquilibriaPage;
import org.epihelm.report.pages.SensitivityPages;
import org.epihelm.report.theory.TheoryJson;
import org.epihelm.report.theory.TheoryPages;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "analyze",
        description = "Give R0, the equilibria and their stability, the thresholds and the sensitivity of R0.")
final class AnalyzeCommand extends ProjectCommand {
    @Option(names = "--equations", description = "Give the equations, from the model to the control law, instead.")
    boolean equations;

    @Option(names = "--latex", description = "Give the equations, or with --theory the theorems, in LaTeX.")
    boolean latex;

    @Option(
            names = "--theory",
            description = "Give the formulas and theorems: positivity, equilibria, R0, stability and the bifurcation.")
    boolean theory;

    @Override
    int run(Project project) {
        Engine engine = Engine.of(project);
        if (theory && latex) {
            printEquations(TheoryPages.whole(engine.theory(Meter.NONE), project, engine.stability(Meter.NONE)));
            return Commands.DONE;
        }
        if (equations || latex) {
            printEquations(EquationsPage.of(project, Meter.NONE));
            return Commands.DONE;
        }

        Stability stability = engine.stability(Meter.NONE);
        ThresholdsPage.Findings findings = ThresholdsPage.Findings.of(project, stability, Meter.NONE);
        if (json) {
            ObjectNode node = toJson(project, stability, findings);
            print(theory ? node.set("theory", TheoryJson.of(engine.theory(Meter.NONE), project)) : node);
        } else if (theory) {
            out().print(TheoryPages.whole(engine.theory(Meter.NONE), project, stability)
                    .text());
        } else {
            out().println(EquilibriaPage.of(project, stability).text());
            out().println(ThresholdsPage.of(project, stability, findings).text());
            out().print(SensitivityPages.indices(project, Measure.R0, "", new double[0], Meter.NONE)
                    .text());
        }
        return Commands.DONE;
    }

    private void printEquations(Page page) {
        List<String> parts = page.reading().stream()
                .map(passage -> !latex
                        ? passage.plain()
                        : theory
                                ? Latex.of(passage)
                                : passage instanceof Passage.Equations set
                                        ? "% " + set.title() + "\n" + set.latex()
                                        : passage.plain().replaceAll("(?m)^", "% "))
                .toList();
        if (json) {
            print(Json.object().set("equations", Json.texts(parts)));
        } else {
            out().print(String.join("\n", parts));
        }
    }

    private static ObjectNode toJson(Project project, Stability stability, ThresholdsPage.Findings findings) {
        ObjectNode node = Json.object();
        node.set("r0", Json.number(stability.r0().orElse(Double.NaN)));
        node.set("rAtStart", Json.number(stability.threshold().atStart()));
        Optional<Threshold.Seasonal> seasons = Optional.of(stability.threshold().rates())
                .filter(Threshold.Seasonal.class::isInstance)
                .map(Threshold.Seasonal.class::cast);
        node.set("periodicR0", Json.number(seasons.map(Threshold.Seasonal::r0).orElse(Double.NaN)));
        node.set("period", Json.number(seasons.map(Threshold.Seasonal::period).orElse(Double.NaN)));
        node.set(
                "warnings",
                Json.texts(
                        ModelChecks.warnings(project).stream().map(Advice::text).toList()));
        node.put("verdict", Sentences.verdict(stability));
        node.set("notes", Json.texts(stability.notes()));
        ArrayNode equilibria = node.putArray("equilibria");
        stability.equilibria().forEach(equilibrium -> equilibria.add(toJson(project, equilibrium)));
        stability
                .generation()
                .filter(generation -> generation.matrix().length > 0)
                .ifPresent(generation -> {
                    ObjectNode matrices = node.putObject("nextGeneration");
                    matrices.set("F", Json.matrix(generation.infections()));
                    matrices.set("V", Json.matrix(generation.transitions()));
                    matrices.set("K", Json.matrix(generation.matrix()));
                });
        node.set("herdImmunity", Json.number(stability.herdImmunity().orElse(Double.NaN)));
        ObjectNode levels = node.putObject("criticalLevels");
        findings.levels()
                .forEach(critical -> levels.set(
                        critical.control().id(), Json.number(critical.level().orElse(Double.NaN))));
        ObjectNode sensitivity = node.putObject("sensitivity");
        double[] indices =
                Sensitivity.indicesOf(List.of(project), Measure.R0, Meter.NONE).get(0);
        for (int i = 0; i < indices.length; i++) {
            sensitivity.set(project.stated().parameters().get(i).id(), Json.number(indices[i]));
        }
        return node.put(
                "controllabilityRank",
                findings.rank().isPresent() ? Integer.valueOf(findings.rank().getAsInt()) : null);
    }

    private static ObjectNode toJson(Project project, Equilibrium equilibrium) {
        ObjectNode item = Json.object().put("kind", equilibrium.endemic() ? "endemic" : "disease-free");
        ObjectNode state = item.putObject("state");
        for (int i = 0; i < project.compartments().size(); i++) {
            state.put(project.compartments().get(i).id(), equilibrium.state()[i]);
        }
        ArrayNode eigenvalues = item.putArray("eigenvalues");
        equilibrium
                .eigenvalues()
                .forEach(value -> eigenvalues.add(Json.numbers(value.getReal(), value.getImaginary())));
        item.put("stability", Sentences.word(equilibrium.verdict()));
        item.set("jacobian", Json.matrix(equilibrium.jacobian()));
        if (equilibrium.jacobian().length <= RouthHurwitz.LARGEST) {
            RouthHurwitz test = RouthHurwitz.of(equilibrium);
            ObjectNode conditions = item.putObject("routhHurwitz").put("met", test.met());
            conditions.set(
                    "coefficients",
                    Json.numbers(test.coefficients().stream()
                            .mapToDouble(BigDecimal::doubleValue)
                            .toArray()));
            conditions.set(
                    "minors",
                    Json.numbers(test.minors().stream()
                            .mapToDouble(BigDecimal::doubleValue)
                            .toArray()));
        }
        return item;
    }
}
