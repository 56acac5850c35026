package org.epihelm.app.sensitivity;

import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import javafx.scene.Node;
import org.epihelm.analysis.Meter;
import org.epihelm.analysis.Span;
import org.epihelm.app.page.Analysis;
import org.epihelm.app.page.Choice;
import org.epihelm.app.page.Knob;
import org.epihelm.app.page.ValuesField;
import org.epihelm.app.state.Result;
import org.epihelm.model.Control;
import org.epihelm.model.Project;
import org.epihelm.report.Grouping;
import org.epihelm.report.Page;
import org.epihelm.report.Sentences;
import org.epihelm.report.pages.ScanPages;

/** One compartment and one control, for several values of a parameter. */
final class FamilyAnalysis implements Analysis {
    private final Choice<Knob> knob = new Choice<>("Vary", Knob::label);
    private final ValuesField values = new ValuesField("values, as 0.1, 0.2");
    private final Choice<Grouping.Pool> pool = new Choice<>("Show", Grouping.Pool::label);
    private final Choice<Control> control = new Choice<>("and", lever -> Sentences.label(lever.name(), lever.id()));
    private List<Control> controls = List.of();

    @Override
    public List<Node> options(Runnable changed) {
        knob.calling(() -> {
            suggestValues();
            changed.run();
        });
        return List.of(knob, values.calling(changed), pool.calling(changed), control.calling(changed));
    }

    @Override
    public void opened(Project project) {
        List<Grouping.Pool> pools = Grouping.pools(project, Grouping.ALL);
        controls = project.controls();
        knob.offer(Knob.of(project), 0);
        pool.offer(pools, Grouping.infectious(project, pools));
        control.offer(controls, 0);
        suggestValues();
    }

    @Override
    public Function<Meter, Page> plan(Result result) {
        String id = Knob.chosen(knob).id();
        double[] members = values.values();
        List<Grouping.Pool> pools = pool.value().stream().toList();
        List<Integer> shown = control.value().map(controls::indexOf).stream().toList();
        return meter -> ScanPages.family(result.project(), id, members, pools, shown, meter);
    }

    private void suggestValues() {
        knob.value().ifPresent(chosen -> {
            Span range = chosen.range();
            values.show(
                    chosen.value() == 0
                            ? range.spread(3)
                            : DoubleStream.of(0.5, 1, 1.5)
                                    .map(factor -> factor == 1
                                            ? chosen.value()
                                            : Math.max(range.from(), Math.min(range.to(), factor * chosen.value())))
                                    .distinct()
                                    .toArray());
        });
    }
}
