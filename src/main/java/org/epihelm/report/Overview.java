package org.epihelm.report;

import java.util.List;
import java.util.Optional;
import org.epihelm.editing.Advice;
import org.epihelm.report.headline.Finding;
import org.epihelm.report.overview.OverviewCharts;
import org.epihelm.simulation.Cancellation;

/** A study made ready to show, for one group of a grouped model or for all. It is built off the UI thread. */
public record Overview(
        Study study,
        String group,
        List<Headline> headlines,
        List<String> cautions,
        Diagram diagram,
        Optional<Chart> controls,
        List<Chart> charts,
        List<Advice> advice,
        String finding) {
    public Overview(
            Study study,
            String group,
            List<Headline> headlines,
            List<String> cautions,
            Diagram diagram,
            Optional<Chart> controls,
            List<Chart> charts) {
        this(
                study,
                group,
                headlines,
                cautions,
                diagram,
                controls,
                charts,
                cautions.stream().map(text -> new Advice("", text)).toList(),
                Finding.of(study));
    }

    public Overview withEquilibria(Cancellation cancellation) {
        return new Overview(
                study.withEquilibria(cancellation),
                group,
                headlines,
                cautions,
                diagram,
                controls,
                charts,
                advice,
                finding);
    }

    /** Returns the one chart that says most about the epidemic. */
    public Chart telling() {
        return charts.get(Math.max(0, Grouping.infectious(study.project(), Grouping.pools(study.project(), group))));
    }

    public List<Chart> extras() {
        return new OverviewCharts(study, group).extras();
    }

    public static Overview of(Study study, String group) {
        OverviewCharts charts = new OverviewCharts(study, group);
        List<Advice> advice = study.advice();
        return new Overview(
                study,
                group,
                Headline.of(study),
                advice.stream().map(Advice::text).toList(),
                new Diagram(study.project(), study.solution().controlled(), group),
                charts.controls(),
                charts.others(),
                advice,
                Finding.of(study));
    }
}
