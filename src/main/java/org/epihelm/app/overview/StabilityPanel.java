package org.epihelm.app.overview;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.epihelm.analysis.Stability;
import org.epihelm.app.widget.AdviceList;
import org.epihelm.app.widget.Widgets;
import org.epihelm.editing.Advice;
import org.epihelm.editing.Correction;
import org.epihelm.editing.weekly.PlanOffers;
import org.epihelm.report.Overview;
import org.epihelm.report.Sentences;
import org.epihelm.report.headline.OptimaCautions;

/** The foot of the overview: the verdict on the long run, and any cautions. */
final class StabilityPanel extends VBox {
    private final Label verdict = Widgets.note("verdict");
    private final AdviceList cautions;

    StabilityPanel(Consumer<Correction> correct) {
        cautions = new AdviceList(correct);
        getStyleClass().add("stability-panel");
        getChildren().addAll(verdict, cautions);
    }

    void show(Overview overview) {
        Stability stability = overview.study().stability();
        verdict.setText(Stream.concat(
                        Stream.of(Sentences.verdict(stability)),
                        stability.notes().stream().limit(stability.decidingR0().isEmpty() ? 1 : 0))
                .collect(Collectors.joining(" ")));
        List<Advice> lines = new ArrayList<>(overview.advice());
        // The buttons above say the same.
        OptimaCautions.others(overview.study().project(), overview.study().solution())
                .ifPresent(text -> lines.removeIf(line -> line.text().equals(text)));
        PlanOffers.of(overview.study().project()).ifPresent(lines::add);
        cautions.show(lines);
    }
}
