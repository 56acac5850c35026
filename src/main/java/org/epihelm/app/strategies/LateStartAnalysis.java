package org.epihelm.app.strategies;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import org.epihelm.analysis.Meter;
import org.epihelm.app.inputs.NumberField;
import org.epihelm.app.page.Analysis;
import org.epihelm.app.state.Result;
import org.epihelm.app.widget.Widgets;
import org.epihelm.model.Project;
import org.epihelm.report.Page;
import org.epihelm.report.PlanPages;
import org.epihelm.report.RiskPages;
import org.epihelm.report.Study;

/** The cost of the best plan, by the time that it may start. */
final class LateStartAnalysis implements Analysis {
    private final Label unit = Widgets.label("", "muted");
    private final NumberField field;
    private Runnable changed = () -> {};
    private OptionalDouble latest = OptionalDouble.empty();

    LateStartAnalysis() {
        field = new NumberField(value -> {
            latest = OptionalDouble.of(value);
            changed.run();
        });
    }

    @Override
    public List<Node> options(Runnable action) {
        changed = action;
        HBox option = Widgets.option("Try delays of up to", field);
        option.getChildren().add(unit);
        return List.of(option);
    }

    @Override
    public void opened(Project project) {
        latest = OptionalDouble.empty();
    }

    @Override
    public Function<Meter, Page> plan(Result result) {
        Study study = result.study();
        double reach = latest.orElse(RiskPages.usualLatest(study.project()));
        field.show(reach);
        unit.setText(study.clock().units());
        return meter -> PlanPages.lacking(study).orElseGet(() -> RiskPages.lateStart(study, reach, meter));
    }
}
