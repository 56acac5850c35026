package org.epihelm.app.sensitivity;

import org.epihelm.app.figure.Exporter;
import org.epihelm.app.figure.View;
import org.epihelm.app.page.DeclaredAnalysis;
import org.epihelm.app.page.Subtabs;
import org.epihelm.app.state.Workbench;
import org.epihelm.catalogue.Catalogue;

/** Puts the Sensitivity tab together. */
public final class SensitivityTab {
    private SensitivityTab() {}

    public static View of(Workbench workbench, Exporter exporter) {
        return new Subtabs(
                "Sensitivity",
                "analyses.md",
                workbench.viewing(),
                () -> DeclaredAnalysis.panes(Catalogue.SENSITIVITY, workbench, exporter));
    }
}
