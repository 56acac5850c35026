package org.epihelm.app.data;

import java.util.List;
import org.epihelm.app.figure.Exporter;
import org.epihelm.app.figure.View;
import org.epihelm.app.page.PagePane;
import org.epihelm.app.page.Subtabs;
import org.epihelm.app.state.Workbench;
import org.epihelm.app.widget.FileChoosers;

/** Puts the Data tab together. */
public final class DataTab {
    private DataTab() {}

    public static View of(Workbench workbench, Exporter exporter, DataActions actions, FileChoosers choosers) {
        return new Subtabs(
                "Data",
                "data.md",
                workbench.viewing(),
                () -> List.of(
                        new PagePane("Series", new SeriesAnalysis(actions), workbench, exporter),
                        new PagePane("Fit", new FitAnalysis(workbench.document()), workbench, exporter),
                        new PagePane("Chance", new ChanceAnalysis(), workbench, exporter),
                        new PagePane(
                                "Chain rates",
                                new RatesAnalysis(workbench.document(), choosers, exporter),
                                workbench,
                                exporter)));
    }
}
