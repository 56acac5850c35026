package org.epihelm.app.stability;

import org.epihelm.app.figure.Exporter;
import org.epihelm.app.figure.View;
import org.epihelm.app.page.DeclaredAnalysis;
import org.epihelm.app.page.Subtabs;
import org.epihelm.app.state.Workbench;
import org.epihelm.catalogue.Catalogue;

/** Puts the Stability tab together. */
public final class StabilityTab {
    private StabilityTab() {}

    public static View of(Workbench workbench, Exporter exporter) {
        return new Subtabs(
                "Stability",
                "analyses.md",
                workbench.viewing(),
                () -> DeclaredAnalysis.panes(Catalogue.STABILITY, workbench, exporter));
    }
}
