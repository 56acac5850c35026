package org.epihelm.app.maths;

import java.util.stream.Stream;
import org.epihelm.app.figure.Exporter;
import org.epihelm.app.figure.View;
import org.epihelm.app.page.DeclaredAnalysis;
import org.epihelm.app.page.Subtabs;
import org.epihelm.app.state.Workbench;
import org.epihelm.catalogue.Catalogue;

/** Puts the Maths tab together. */
public final class MathsTab {
    private MathsTab() {}

    public static View of(Workbench workbench, Exporter exporter) {
        return new Subtabs(
                "Maths",
                "analyses.md",
                workbench.viewing(),
                () -> Stream.concat(
                                DeclaredAnalysis.panes(Catalogue.MATHS, workbench, exporter).stream(),
                                Stream.of(new ReplayPane(workbench, exporter)))
                        .toList());
    }
}
