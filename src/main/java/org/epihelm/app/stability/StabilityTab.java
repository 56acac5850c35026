package org.epihelm.app.stability;

import java.util.List;
import org.epihelm.app.figure.Exporter;
import org.epihelm.app.figure.View;
import org.epihelm.app.page.Analysis;
import org.epihelm.app.page.PagePane;
import org.epihelm.app.page.Subtabs;
import org.epihelm.app.state.Workbench;
import org.epihelm.report.ThresholdsPage;
import org.epihelm.report.pages.EquilibriaPage;

/** Puts the Stability tab together. */
public final class StabilityTab {
    private StabilityTab() {}

    public static View of(Workbench workbench, Exporter exporter) {
        Analysis equilibria = result -> meter -> EquilibriaPage.of(
                result.project(), result.study().withEquilibria(meter).stability());
        Analysis thresholds = result -> meter -> ThresholdsPage.of(
                result.project(),
                result.study().stability(),
                ThresholdsPage.Findings.of(result.project(), result.study().stability(), meter));
        return new Subtabs(
                "Stability",
                "analyses.md",
                workbench.viewing(),
                () -> List.of(
                        new PagePane("Equilibria", equilibria, workbench, exporter),
                        new PagePane("Thresholds", thresholds, workbench, exporter),
                        new PagePane("Bifurcation", new BifurcationAnalysis(), workbench, exporter),
                        new PagePane("Phase portraits", new PortraitAnalysis(), workbench, exporter)));
    }
}
