package org.epihelm.app.stability;

import java.util.List;
import java.util.function.Function;
import javafx.scene.Node;
import org.epihelm.analysis.Meter;
import org.epihelm.analysis.Scan;
import org.epihelm.app.page.Analysis;
import org.epihelm.app.page.Knob;
import org.epihelm.app.page.ScanFields;
import org.epihelm.app.state.Result;
import org.epihelm.model.Project;
import org.epihelm.report.Page;
import org.epihelm.report.pages.ScanPages;

/** The equilibria over the range of one value. */
final class BifurcationAnalysis implements Analysis {
    private final ScanFields fields = new ScanFields("Vary");

    @Override
    public List<Node> options(Runnable changed) {
        return List.of(fields.calling(changed));
    }

    @Override
    public void opened(Project project) {
        fields.offer(Knob.of(project), 0);
    }

    @Override
    public Function<Meter, Page> plan(Result result) {
        Scan scan = fields.scan();
        return meter -> ScanPages.bifurcation(result.project(), scan, meter);
    }
}
