package org.epihelm.app.overview;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.VBox;
import org.epihelm.analysis.Equilibrium;
import org.epihelm.analysis.Stability;
import org.epihelm.analysis.stability.Threshold;
import org.epihelm.app.widget.AdviceList;
import org.epihelm.app.widget.Widgets;
import org.epihelm.editing.Advice;
import org.epihelm.editing.Correction;
import org.epihelm.report.Grouping;
import org.epihelm.report.Numbers;
import org.epihelm.report.Overview;
import org.epihelm.report.Sentences;
import org.epihelm.report.optima.OptimaPage;

/** The foot of the overview: the verdict on the long run, each equilibrium on a line, and any cautions. */
final class StabilityPanel extends VBox {
    private final Label verdict = Widgets.note("verdict");
    private final GridPane equilibria = new GridPane();
    private final AdviceList cautions;

    StabilityPanel(Consumer<Correction> correct) {
        cautions = new AdviceList(correct);
        getStyleClass().add("stability-panel");
        equilibria.setHgap(12);
        getChildren().addAll(verdict, equilibria, cautions);
    }

    void show(Overview overview, int chartsLeftOut) {
        Stability stability = overview.study().stability();
        List<Grouping.Pool> pools = Grouping.pools(overview.study().project(), overview.group());
        verdict.setText(Stream.concat(
                        Stream.of(Sentences.verdict(stability)),
                        stability.notes().stream().limit(stability.decidingR0().isEmpty() ? 1 : 0))
                .collect(Collectors.joining(" ")));
        List<String> cells = new ArrayList<>();
        // Where the rates change, the model stays in none of the equilibria of its first rates.
        for (Equilibrium equilibrium : stability.threshold().rates() instanceof Threshold.Steady
                ? stability.equilibria()
                : List.<Equilibrium>of()) {
            cells.add(Sentences.kind(equilibrium) + " equilibrium");
            cells.add(Sentences.word(equilibrium.verdict()));
            cells.add(pools.stream()
                    .map(pool -> pool.symbol() + " " + Numbers.brief(pool.sum(equilibrium.state())))
                    .collect(Collectors.joining("    ")));
        }
        fill(cells);
        List<Advice> lines = new ArrayList<>(overview.advice());
        // The buttons above say the same.
        OptimaPage.others(overview.study().project(), overview.study().solution())
                .ifPresent(text -> lines.removeIf(line -> line.text().equals(text)));
        if (chartsLeftOut > 0) {
            lines.add(new Advice(
                    "",
                    chartsLeftOut + " more charts are not shown. The exported trajectories hold every compartment."));
        }
        cautions.show(lines);
    }

    /** Reuses the labels, since this runs for every step of a drag. */
    private void fill(List<String> cells) {
        List<Node> labels = equilibria.getChildren();
        labels.subList(Math.min(cells.size(), labels.size()), labels.size()).clear();
        for (int i = 0; i < cells.size(); i++) {
            if (i == labels.size()) {
                Label label = Widgets.label("", i % 3 == 1 ? "strong" : "muted");
                label.setMinWidth(i % 3 == 2 ? 0 : USE_PREF_SIZE);
                equilibria.add(label, i % 3, i / 3);
            }
            ((Label) labels.get(i)).setText(cells.get(i));
        }
    }
}
