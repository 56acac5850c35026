package org.epihelm.app.strategies;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.scene.Node;
import org.epihelm.analysis.Meter;
import org.epihelm.analysis.Strategy;
import org.epihelm.analysis.outcomes.RunFigure;
import org.epihelm.app.page.Analysis;
import org.epihelm.app.page.Choice;
import org.epihelm.app.state.Result;
import org.epihelm.model.Project;
import org.epihelm.report.Page;
import org.epihelm.report.groups.GroupsPage;
import org.epihelm.report.pages.StrategyPages;

/** The strategies, ranked by what they avert of one outcome; or a plan by group, beside the usual rules of priority. */
final class ComparisonAnalysis implements Analysis {
    private final Choice<RunFigure> averted = new Choice<>("Averting", RunFigure::label);

    private final Choice<Subject> subject = new Choice<>("Compare", Subject::name);

    /** A group whose members are compared, or −1 for the interventions. */
    private record Subject(String name, int group) {}

    @Override
    public List<Node> options(Runnable changed) {
        subject.managedProperty().bind(subject.visibleProperty());
        return List.of(subject.calling(changed), averted.calling(changed));
    }

    @Override
    public void opened(Project project) {
        averted.offer(figures(project), 0);
        subject.offer(subjects(project), 0);
    }

    @Override
    public Function<Meter, Page> plan(Result result) {
        Project project = result.project();
        averted.update(figures(project));
        RunFigure figure = averted.value().orElseThrow();
        subject.update(subjects(project));
        subject.setVisible(subject.items().size() > 1);
        int group = subject.value().orElseThrow().group();
        if (group >= 0) {
            return meter -> GroupsPage.of(result.study(), group, figure, meter);
        }
        return meter -> StrategyPages.comparison(project, figure, Strategy.compare(project, figure, meter));
    }

    private static List<Subject> subjects(Project project) {
        return Stream.concat(
                        GroupsPage.groups(project).stream()
                                .map(group -> new Subject(
                                        "By "
                                                + project.stated()
                                                        .groups()
                                                        .get(group)
                                                        .name()
                                                        .toLowerCase(Locale.ROOT),
                                        group)),
                        Stream.of(new Subject("Interventions", -1)))
                .toList();
    }

    private static List<RunFigure> figures(Project project) {
        return Stream.concat(RunFigure.stated(project).stream(), Stream.of(RunFigure.INFECTIONS, RunFigure.PEAK))
                .toList();
    }
}
