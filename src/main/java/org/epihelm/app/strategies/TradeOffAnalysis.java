package org.epihelm.app.strategies;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.scene.Node;
import javafx.scene.control.MenuButton;
import org.epihelm.analysis.Meter;
import org.epihelm.analysis.TradeOff;
import org.epihelm.app.figure.ChartGrid;
import org.epihelm.app.page.Analysis;
import org.epihelm.app.state.Document;
import org.epihelm.app.state.Result;
import org.epihelm.app.widget.Widgets;
import org.epihelm.report.Numbers;
import org.epihelm.report.Page;
import org.epihelm.report.pages.StrategyPages;

/** The optimum at other prices of control, any of which can be adopted. */
final class TradeOffAnalysis implements Analysis {
    private final Document document;
    private final Consumer<String> tell;
    private final MenuButton adopt = new MenuButton("Adopt a price");
    private volatile List<TradeOff> curve = List.of();

    TradeOffAnalysis(Document document, Consumer<String> tell) {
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
                adopt(curve.get(index).factor());
            }
        });
    }

    @Override
    public Function<Meter, Page> plan(Result result) {
        return meter -> {
            if (!result.study().hasControl()) {
                return StrategyPages.NO_CONTROL;
            }
            curve = TradeOff.curve(result.project(), meter);
            return StrategyPages.tradeOff(curve);
        };
    }

    private void adopt(double factor) {
        document.restructure(project -> TradeOff.reweighted(project, factor));
        tell.accept(
                "Every control now costs " + Numbers.brief(factor) + " times what it did. Edit › Undo reverses that.");
    }
}
