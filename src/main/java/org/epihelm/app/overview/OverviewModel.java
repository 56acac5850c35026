package org.epihelm.app.overview;

import java.util.Map;
import org.epihelm.app.state.Workbench;
import org.epihelm.report.Overview;
import org.epihelm.report.overview.Panels;

/** What the Overview has on show: which chart is the large one, and whether the runs go on past the end. */
final class OverviewModel {
    private static final String LARGE = "Overview/Large chart";

    private final Workbench workbench;
    private boolean afterTheEnd;
    private boolean closeUp;

    OverviewModel(Workbench workbench) {
        this.workbench = workbench;
    }

    void makeLarge(String key) {
        workbench.document().setViews(Map.of(LARGE, Panels.plainKey(key)));
    }

    void setAfterTheEnd(boolean shown) {
        afterTheEnd = shown;
    }

    /** A close-up neither comes nor goes during a drag, when it would make the charts jump. */
    Panels panels(Overview overview) {
        boolean dragging = workbench.document().dragging().get();
        boolean wanted =
                !workbench.viewing().logarithmic().get() && overview.study().hasControl();
        Panels panels = Panels.of(
                overview,
                workbench.document().views().get().getOrDefault(LARGE, ""),
                afterTheEnd,
                chart -> wanted && (dragging ? closeUp : chart.liesFlat()));
        closeUp = panels.hasCloseUp();
        return panels;
    }
}
