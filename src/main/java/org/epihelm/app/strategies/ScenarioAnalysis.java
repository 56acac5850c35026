package org.epihelm.app.strategies;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import org.epihelm.analysis.Meter;
import org.epihelm.app.page.Analysis;
import org.epihelm.app.state.Document;
import org.epihelm.app.state.Result;
import org.epihelm.app.widget.Widgets;
import org.epihelm.model.Project;
import org.epihelm.model.Scenario;
import org.epihelm.report.Page;
import org.epihelm.report.ScenarioPage;

/** The saved scenarios, laid over the present state. */
final class ScenarioAnalysis implements Analysis {
    private final ScenarioList list;
    private final List<Node> buttons;

    /** What is solved is kept, so that a slider moves only the present state. */
    private final Map<Project, ScenarioPage.Case> solved = new ConcurrentHashMap<>();

    ScenarioAnalysis(Document document, Runnable present, Runnable arrange) {
        list = new ScenarioList(document);
        Button pin = Widgets.button("Keep these inputs", list::pin);
        pin.getStyleClass().add("accent");
        buttons = List.of(pin, Widgets.button("Choose what to present…", arrange), Widgets.button("Present", present));
    }

    @Override
    public List<Node> options(Runnable changed) {
        return buttons;
    }

    @Override
    public List<Node> sideOptions(Runnable changed) {
        return List.of(list.calling(changed));
    }

    @Override
    public Object inputs(Result result) {
        return result.shown();
    }

    @Override
    public boolean wide() {
        return true;
    }

    @Override
    public Function<Meter, Page> plan(Result result) {
        List<Scenario> overlaid = list.show(result.project().lesson().scenarios());
        if (result.project().lesson().scenarios().isEmpty()) {
            return meter -> Page.saying(
                    "Keep these inputs as a scenario, move some sliders, and see the two side by side. Scenarios are saved in the project, and a presentation steps through them.");
        }
        Project bare = result.project().with(draft -> draft.removeIf(draft.scenarios, scenario -> true));
        List<Project> projects =
                overlaid.stream().map(scenario -> scenario.applyTo(bare)).toList();
        solved.keySet().retainAll(projects);
        return meter -> ScenarioPage.of(Stream.concat(
                        Stream.of(ScenarioPage.Case.now(result.shown())),
                        meter
                                .map(projects.size(), i -> {
                                    ScenarioPage.Case known = solved.get(projects.get(i));
                                    ScenarioPage.Case found = known == null
                                            ? ScenarioPage.Case.of(
                                                    overlaid.get(i).name(), projects.get(i), meter)
                                            : known;
                                    solved.put(projects.get(i), found);
                                    return new ScenarioPage.Case(
                                            overlaid.get(i).name(), found.project(), found.solution(), found.r0());
                                })
                                .stream())
                .toList());
    }
}
