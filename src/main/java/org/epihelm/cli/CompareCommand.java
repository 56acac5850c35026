package org.epihelm.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.epihelm.analysis.Meter;
import org.epihelm.analysis.Strategy;
import org.epihelm.analysis.outcomes.RunFigure;
import org.epihelm.control.Solution;
import org.epihelm.model.Control;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.report.Page;
import org.epihelm.report.Passage;
import org.epihelm.report.Sentences;
import org.epihelm.report.pages.StrategyPages;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "compare",
        description = "Optimise each combination of the controls, and rank them by cost-effectiveness.")
final class CompareCommand extends ProjectCommand {
    @Option(
            names = "--of",
            paramLabel = "OUTCOME",
            description = "What is averted: infections (the default), peak, or an outcome's id.")
    String averted = "infections";

    @Mixin
    private PageOutput output = new PageOutput();

    @Override
    int run(Project project) {
        RunFigure figure = RunFigure.named(project, averted, new Place("", "--of"));
        List<Strategy> strategies = Strategy.compare(project, figure, Meter.NONE);
        Page page = StrategyPages.comparison(project, figure, strategies);
        output.write(page);
        if (json) {
            ObjectNode node = Json.object();
            ArrayNode list = node.putArray("strategies");
            for (Strategy strategy : strategies) {
                fill(
                        strategy.kind() == Strategy.Kind.FULL_EFFORT ? node.putObject("fullEffort") : list.addObject(),
                        strategy);
            }
            node.put("of", figure.id())
                    .set(
                            "warnings",
                            Json.texts(page.reading().stream()
                                    .filter(Passage.Warning.class::isInstance)
                                    .map(passage -> ((Passage.Warning) passage).text())
                                    .toList()));
            print(node);
        } else {
            out().print(page.text());
        }
        List<Solution.Status> found = strategies.stream()
                .filter(strategy -> strategy.kind() != Strategy.Kind.FULL_EFFORT)
                .map(Strategy::status)
                .toList();
        if (found.contains(Solution.Status.NOT_CONVERGED) || !found.contains(Solution.Status.CONVERGED)) {
            err().println(
                            found.contains(Solution.Status.NOT_CONVERGED)
                                    ? "For some strategies no optimum was found. They are not ranked."
                                    : "No strategy keeps the limits.");
            return Commands.UNTRUSTWORTHY;
        }
        return Commands.DONE;
    }

    private static void fill(ObjectNode node, Strategy strategy) {
        node.set(
                "controls",
                Json.texts(strategy.controls().stream().map(Control::id).toList()));
        node.set("cost", Json.number(strategy.outcome().cost()));
        node.set("effort", Json.number(strategy.outcome().effort()));
        node.set("peak", Json.number(strategy.outcome().peak().value()));
        node.set("averted", Json.number(strategy.averted()));
        node.set("avertedInTheEnd", Json.number(strategy.lasting()));
        node.set("acer", Json.number(strategy.acer()));
        node.set("icer", Json.number(strategy.rank().icer()));
        node.put("standing", Sentences.word(strategy.rank().standing()))
                .put("status", Sentences.word(strategy.status()));
    }
}
