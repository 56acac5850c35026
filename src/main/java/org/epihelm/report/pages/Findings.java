package org.epihelm.report.pages;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.epihelm.analysis.Bifurcation;
import org.epihelm.analysis.Equilibrium;
import org.epihelm.analysis.Surface;
import org.epihelm.analysis.TradeOff;
import org.epihelm.report.Numbers;
import org.epihelm.report.Passage;

/** The sentences with which pages of numbers begin. */
final class Findings {
    private Findings() {}

    /** Quotes the nearest plan with clearly more effort than the present one. */
    static Optional<Passage> tradeOff(List<TradeOff> curve) {
        return curve.stream()
                .filter(point -> point.factor() == 1 && point.effort() > 0)
                .findFirst()
                .map(now -> curve.stream()
                        .filter(point -> point.effort() > 1.2 * now.effort())
                        .min(Comparator.comparingDouble(TradeOff::effort))
                        .map(more -> "Raising the effort from " + Numbers.brief(now.effort()) + " to "
                                + Numbers.brief(more.effort()) + " takes the burden from "
                                + Numbers.brief(now.burden()) + " to " + Numbers.brief(more.burden()) + ".")
                        .orElse("The best plan would use hardly more effort if the controls were cheaper."))
                .map(Passage.Heading::new);
    }

    static Optional<Passage> heatMap(Surface surface) {
        DoubleSummaryStatistics range = Arrays.stream(surface.values())
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .summaryStatistics();
        return range.getCount() == 0
                ? Optional.empty()
                : Optional.of(new Passage.Heading(surface.metric().title() + ": from " + Numbers.brief(range.getMin())
                        + " to " + Numbers.brief(range.getMax()) + " across the map."));
    }

    static Passage bifurcation(Bifurcation found, String input) {
        List<Bifurcation.Column> lasting = found.columns().stream()
                .filter(column -> column.equilibria().stream()
                        .anyMatch(one -> one.endemic() && one.verdict() == Equilibrium.Verdict.STABLE))
                .toList();
        if (lasting.isEmpty()) {
            return new Passage.Heading(
                    found.columns().stream()
                                    .flatMap(column -> column.equilibria().stream())
                                    .anyMatch(Equilibrium::endemic)
                            ? "No stable endemic equilibrium was found in this range."
                            : "No endemic equilibrium was found in this range.");
        }
        Bifurcation.Column first = lasting.get(0);
        Bifurcation.Column last = lasting.get(lasting.size() - 1);
        boolean gaps = found.columns().indexOf(last) - found.columns().indexOf(first) >= lasting.size();
        return new Passage.Heading(
                "The disease can settle and stay for " + (gaps ? "some values of " : "") + "“" + input + "” from about "
                        + Numbers.rounded(first.value(), 2) + " to " + Numbers.rounded(last.value(), 2) + ".");
    }

    /** {@code chance} is the size up to which a correlation could be chance. Those that are about equal are named together. */
    static Passage correlations(String measure, List<String> names, double[] correlations, double chance) {
        double top = Arrays.stream(correlations)
                .map(Math::abs)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        List<String> closest = IntStream.range(0, names.size())
                .filter(i -> Math.abs(correlations[i]) > chance && Math.abs(correlations[i]) >= top - chance / 2)
                .mapToObj(i -> (correlations[i] > 0 ? "rises" : "falls") + " with “" + names.get(i) + "”")
                .toList();
        return new Passage.Heading("“" + measure + "” "
                + (closest.isEmpty()
                        ? "does not clearly follow any of these inputs."
                        : "most clearly " + String.join(", and ", closest) + "."));
    }
}
