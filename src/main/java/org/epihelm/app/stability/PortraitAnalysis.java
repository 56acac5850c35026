package org.epihelm.app.stability;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.scene.Node;
import org.epihelm.analysis.Meter;
import org.epihelm.app.page.Analysis;
import org.epihelm.app.page.Choice;
import org.epihelm.app.state.Result;
import org.epihelm.app.widget.Widgets;
import org.epihelm.model.Project;
import org.epihelm.report.Grouping;
import org.epihelm.report.Page;
import org.epihelm.report.pages.ScanPages;

/** The runs in the plane of two compartments, and in the space of three. */
final class PortraitAnalysis implements Analysis {
    private final List<Choice<Grouping.Pool>> axes = Stream.of("First axis", "Second", "Third")
            .map(label -> new Choice<>(label, Grouping.Pool::label))
            .toList();

    @Override
    public List<Node> options(Runnable changed) {
        return Stream.<Node>concat(
                        axes.stream().map(axis -> axis.calling(changed)),
                        Stream.of(Widgets.label("Scroll to zoom the left plot. Drag to turn the right.", "muted")))
                .toList();
    }

    /** Suggests the susceptible, the infectious and the last compartment, which is the recovered as a rule. */
    @Override
    public void opened(Project project) {
        List<Grouping.Pool> pools = Grouping.pools(project, Grouping.ALL);
        int infectious = Math.max(1, Grouping.infectious(project, pools));
        axes.get(0).offer(pools, 0);
        axes.get(1).offer(pools.size() > 1 ? pools : List.of(), infectious);
        axes.get(2)
                .offer(
                        pools.size() > 2 ? pools : List.of(),
                        infectious == pools.size() - 1 ? infectious - 1 : pools.size() - 1);
    }

    @Override
    public Function<Meter, Page> plan(Result result) {
        List<Grouping.Pool> chosen =
                axes.stream().flatMap(axis -> axis.value().stream()).toList();
        return meter -> ScanPages.portraits(result.study().withEquilibria(meter), chosen);
    }
}
