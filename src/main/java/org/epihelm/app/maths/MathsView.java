package org.epihelm.app.maths;

import java.util.List;
import javafx.scene.Node;
import org.epihelm.app.figure.AxisTools;
import org.epihelm.app.figure.ChartExport;
import org.epihelm.app.figure.ChartView;
import org.epihelm.app.figure.View;
import org.epihelm.app.state.Result;
import org.epihelm.app.state.Workbench;

/** The Maths tab. */
public final class MathsView implements View {
    private final ReplayPane replay;
    private final AxisTools tools;

    public MathsView(Workbench workbench, ChartExport export) {
        replay = new ReplayPane(workbench, export);
        tools = new AxisTools(workbench.viewing());
    }

    @Override
    public String title() {
        return "Maths";
    }

    @Override
    public Node content() {
        return replay;
    }

    @Override
    public Node tools() {
        return tools;
    }

    @Override
    public void show(Result result) {
        replay.show(result);
    }

    @Override
    public void hide() {
        replay.hide();
    }

    @Override
    public List<ChartView> charts() {
        return replay.charts();
    }
}
