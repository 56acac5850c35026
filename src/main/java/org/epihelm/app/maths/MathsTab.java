package org.epihelm.app.maths;

import java.util.List;
import org.epihelm.app.figure.Exporter;
import org.epihelm.app.figure.View;
import org.epihelm.app.page.Analysis;
import org.epihelm.app.page.PagePane;
import org.epihelm.app.page.Subtabs;
import org.epihelm.app.state.Workbench;
import org.epihelm.report.pages.EquationsPage;

/** Puts the Maths tab together. */
public final class MathsTab {
    private MathsTab() {}

    public static View of(Workbench workbench, Exporter exporter) {
        Analysis equations = result -> meter -> EquationsPage.of(result.project(), meter);
        return new Subtabs(
                "Maths",
                "analyses.md",
                workbench.viewing(),
                () -> List.of(
                        new PagePane("Equations", equations, workbench, exporter),
                        new ReplayPane(workbench, exporter)));
    }
}
