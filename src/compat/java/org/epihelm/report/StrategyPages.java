package org.epihelm.report;

import java.util.List;
import org.epihelm.analysis.Strategy;
import org.epihelm.analysis.TradeOff;
import org.epihelm.model.Project;

/**
 * Keeps programs working that were written against an earlier release.
 *
 * @deprecated EpiHelm itself no longer uses this class.
 */
@Deprecated
public final class StrategyPages {
    public static final Page NO_CONTROL = org.epihelm.report.pages.StrategyPages.NO_CONTROL;

    private StrategyPages() {}

    public static Page comparison(Project project, List<Strategy> strategies) {
        return org.epihelm.report.pages.StrategyPages.comparison(project, strategies);
    }

    public static Page tradeOff(List<TradeOff> curve) {
        return org.epihelm.report.pages.StrategyPages.tradeOff(curve);
    }

    public static String price(double factor) {
        return org.epihelm.report.pages.StrategyPages.price(factor);
    }
}
