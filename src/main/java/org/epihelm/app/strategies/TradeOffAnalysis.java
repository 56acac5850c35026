package org.epihelm.app.strategies;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.scene.control.MenuButton;
import org.epihelm.analysis.TradeOff;
import org.epihelm.app.figure.ChartGrid;
import org.epihelm.app.page.DeclaredAnalysis;
import org.epihelm.app.state.Document;
import org.epihelm.app.widget.Widgets;
import org.epihelm.catalogue.AnalysisDefinition;
import org.epihelm.catalogue.AnalysisResult;
import org.epihelm.report.Numbers;
import org.epihelm.report.Page;
import org.epihelm.report.pages.StrategyPages;

/** The optimum at other prices of control, any of which can be adopted. */
final class TradeOffAnalysis extends DeclaredAnalysis {
    private final Document document;
    private final Consumer<String> tell;
    private final MenuButton adopt = new MenuButton("Adopt a price");
    private volatile List<Double> factors = List.of();

    TradeOffAnalysis(AnalysisDefinition definition, Document document, Consumer<String> tell) {
        super(definition, document);
        this.tell = tell;
        this.document = document;
    }

    @Override
    public List<Node> actions() {
        adopt.getItems()
                .setAll(TradeOff.FACTORS.stream()
                        .filter(factor -> factor != 1)
                        .map(factor -> Widgets.item(StrategyPages.price(factor), () -> adopt(factor)))
                        .toList());
        return List.of(adopt, Widgets.label("or click a point. It changes the cost of every control.", "muted"));
    }

    @Override
    public void attach(ChartGrid figures) {
        figures.setOnPick(index -> {
            if (!adopt.isDisabled()) {
                adopt(factors.get(index));
            }
        });
    }

    @Override
    protected Page shown(AnalysisResult result) {
        factors = result.json()
                .get()
                .path("factors")
                .valueStream()
                .map(JsonNode::doubleValue)
                .toList();
        return result.page();
    }

    private void adopt(double factor) {
        document.restructure(project -> TradeOff.reweighted(project, factor));
        tell.accept(
                "Every control now costs " + Numbers.brief(factor) + " times what it did. Edit › Undo reverses that.");
    }
}
