package org.epihelm.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import org.epihelm.analysis.Meter;
import org.epihelm.analysis.Strategy;
import org.epihelm.analysis.groups.ControlFamily;
import org.epihelm.analysis.outcomes.RunFigure;
import org.epihelm.control.Monitor;
import org.epihelm.control.Solution;
import org.epihelm.control.Solver;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.model.groups.Shape;
import org.epihelm.report.Page;
import org.epihelm.report.Sentences;
import org.epihelm.report.Study;
import org.epihelm.report.groups.GroupsPage;
import org.epihelm.report.pages.StrategyPages;
import org.jspecify.annotations.Nullable;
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

    @Option(
            names = "--by",
            paramLabel = "GROUP",
            description = "Instead, give the best plan by this group, beside the usual rules of priority.")
    @Nullable
    String group;

    @Mixin
    private PageOutput output = new PageOutput();

    @Override
    int run(Project project) {
        RunFigure figure = RunFigure.named(project, averted, new Place("", "--of"));
        if (group != null) {
            return byGroup(project, group, figure);
        }
        List<Strategy> strategies = Strategy.compare(project, figure, Meter.NONE);
        Page page = StrategyPages.comparison(project, figure, strategies);
        output.write(page);
        if (json) {
            ObjectNode node = Json.object();
            ArrayNode list = node.putArray("strategies");
            for (Strategy strategy : strategies) {
                fill(
                        strategy.kind() == Strategy.Kind.FULL_EFFORT ? node.putObject("fullEffort") : list.addObject(),
                        project,
                        strategy);
            }
            node.put("of", figure.id()).set("warnings", Json.warnings(page));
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
                                    : "No strategy meets the limits.");
            return Commands.UNTRUSTWORTHY;
        }
        return Commands.DONE;
    }

    private int byGroup(Project project, String id, RunFigure figure) {
        int position = Shape.of(project.stated().groups(), List.of(id), new Place("", "--by"))
                        .axes()
                        .get(0)
                / 2;
        Study study = Study.withoutEquilibria(project, Solver.solveClosely(project, Monitor.NONE), Meter.NONE);
        if (!study.solution().converged()) {
            err().println(Sentences.problem(study.solution()));
            return Commands.UNTRUSTWORTHY;
        }
        Page page = GroupsPage.of(study, position, figure, Meter.NONE);
        output.write(page);
        if (json) {
            print(GroupResultsJson.of(study, position, figure));
        } else {
            out().print(page.text());
        }
        return Commands.DONE;
    }

    private static void fill(ObjectNode node, Project project, Strategy strategy) {
        node.set(
                "controls",
                Json.texts(ControlFamily.all(project).stream()
                        .filter(family -> strategy.controls().contains(family.control()))
                        .flatMapToInt(family -> Arrays.stream(family.members()))
                        .mapToObj(j -> project.controls().get(j).id())
                        .toList()));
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
