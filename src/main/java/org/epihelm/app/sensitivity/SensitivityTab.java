package org.epihelm.app.sensitivity;

import java.util.List;
import org.epihelm.app.figure.Exporter;
import org.epihelm.app.figure.View;
import org.epihelm.app.page.PagePane;
import org.epihelm.app.page.Subtabs;
import org.epihelm.app.state.Workbench;

/** Puts the Sensitivity tab together. */
public final class SensitivityTab {
    private SensitivityTab() {}

    public static View of(Workbench workbench, Exporter exporter) {
        return new Subtabs(
                "Sensitivity",
                "analyses.md",
                workbench.viewing(),
                () -> List.of(
                        new PagePane("Indices", new IndicesAnalysis(), workbench, exporter),
                        new PagePane("Families of curves", new FamilyAnalysis(), workbench, exporter),
                        new PagePane("Heat map", new HeatMapAnalysis(), workbench, exporter),
                        new PagePane(
                                "Uncertainty", new UncertaintyAnalysis(workbench.document()), workbench, exporter)));
    }
}
