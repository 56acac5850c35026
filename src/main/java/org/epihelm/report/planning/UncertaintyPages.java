package org.epihelm.report.planning;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.epihelm.Internal;
import org.epihelm.analysis.planning.OrderedPlan;
import org.epihelm.analysis.planning.RiskCostPoint;
import org.epihelm.analysis.planning.ValueOfInformation;
import org.epihelm.model.Project;
import org.epihelm.report.Chart;
import org.epihelm.report.Hue;
import org.epihelm.report.Numbers;
import org.epihelm.report.Page;
import org.epihelm.report.Passage;
import org.epihelm.report.Percent;
import org.epihelm.report.Sentences;
import org.epihelm.report.Table;
import org.epihelm.report.headline.PlanWords;
import org.epihelm.report.plates.Tornado;
import org.epihelm.simulation.Curve;

/** What the doubt costs: the price of safety, and what is worth learning. */
@Internal
public final class UncertaintyPages {
    /** A saving below this share of the cost is not worth a study. */
    private static final double NOTICEABLE = 0.003;

    private UncertaintyPages() {}

    public static Page price(OrderedPlan plan, List<RiskCostPoint> points) {
        RiskCostPoint guess = points.get(points.size() - 1);
        List<RiskCostPoint> planned = points.subList(0, points.size() - 1);
        Optional<RiskCostPoint> own = planned.stream()
                .filter(point -> point.accepted() == plan.project().planning().risk())
                .findFirst();
        List<Passage> reading = new ArrayList<>(List.of(new Passage.Heading(own.or(
                        () -> planned.stream().findFirst())
                .map(safe -> safe.risk().share() >= guess.risk().share() || safe.meanCost() <= guess.meanCost()
                        ? "The plan for the best guess has a risk of "
                                + PlanWords.percent(guess.risk().share()) + ". At a risk of "
                                + PlanWords.percent(safe.risk().share()) + " the mean cost is "
                                + Numbers.brief(safe.meanCost()) + ", against its " + Numbers.brief(guess.meanCost())
                                + "."
                        : "Lowering the risk from "
                                + PlanWords.percent(guess.risk().share()) + " to "
                                + PlanWords.percent(safe.risk().share()) + " raises the mean cost from "
                                + Numbers.brief(guess.meanCost()) + " to " + Numbers.brief(safe.meanCost()) + ".")
                .orElse("No plan was found that meets the limits in even half of the futures."))));
        if (!planned.isEmpty() && planned.get(0).accepted() > 0) {
            reading.add(new Passage.Warning("No plan was found for an accepted risk below "
                    + Numbers.percent(planned.get(0).accepted()) + "."));
        }
        reading.add(new Passage.Listing(
                "The price of safety",
                new Table(
                        List.of("Accepted risk", "Risk found (95% interval)", "Mean cost"),
                        points.stream()
                                .map(point -> List.<Object>of(
                                        point.isBestGuess() ? "Best guess" : new Percent(point.accepted()),
                                        PlanWords.withInterval(point.risk()),
                                        point.meanCost()))
                                .toList())));
        List<Chart.Series> series = new ArrayList<>();
        if (!planned.isEmpty()) {
            series.add(new Chart.Series(
                    "Plans for all futures", curve(planned), Hue.compartment(0), Chart.Line.SOLID, true));
        }
        own.ifPresent(point -> series.add(
                new Chart.Series("At the accepted risk", curve(List.of(point)), Hue.INK, Chart.Line.DOTS, true)));
        series.add(
                new Chart.Series("Plan for the best guess", curve(List.of(guess)), Hue.ALARM, Chart.Line.DOTS, true));
        double widest =
                points.stream().mapToDouble(point -> point.risk().share()).max().orElseThrow();
        return new Page(
                reading,
                List.of(new Chart(
                        "price",
                        "Mean cost",
                        plan.project().objective().unit(),
                        new Chart.Axis(
                                "Futures in which a limit is exceeded (%)",
                                0, Math.min(100, 10 * Math.floor(10 * widest) + 10), null),
                        Chart.Scale.LINEAR,
                        series,
                        List.of())),
                List.of());
    }

    public static Page learning(Project project, ValueOfInformation worth) {
        Map.Entry<String, Double> first = worth.savings().entrySet().iterator().next();
        double least = Math.max(worth.noise(), NOTICEABLE * Math.abs(worth.meanCost()));
        String heading = first.getValue() > least
                ? "“" + Sentences.input(project, first.getKey())
                        + "” is most worth learning: knowing whether it is high or low would save "
                        + Numbers.rounded(first.getValue(), 2) + ", or "
                        + Numbers.rounded(100 * first.getValue() / Math.abs(worth.meanCost()), 2)
                        + "% of the mean cost."
                : "Learning any one of the uncertain values would save little.";
        return new Page(
                List.of(
                        new Passage.Heading(heading),
                        new Passage.Paragraph(
                                "Each bar is what it would save to know today whether the value lies in the upper or the lower half of its draws, and to plan for that half at the same risk. Knowing it exactly would save more. Savings below "
                                        + Numbers.rounded(least, 1) + " could be due to chance."
                                        + (project.planning().levels().isEmpty()
                                                ? ""
                                                : " These plans are not restricted to the named levels."))),
                List.of(),
                List.of(new Tornado(
                        "What is worth learning",
                        "saving in mean cost",
                        worth.savings().keySet().stream()
                                .map(id -> Sentences.input(project, id))
                                .toList(),
                        worth.savings().values().stream()
                                .mapToDouble(Double::doubleValue)
                                .toArray())));
    }

    private static Curve curve(List<RiskCostPoint> points) {
        List<RiskCostPoint> sorted = points.stream()
                .sorted(Comparator.comparingDouble(point -> point.risk().share()))
                .toList();
        return new Curve(
                sorted.stream().mapToDouble(point -> 100 * point.risk().share()).toArray(),
                sorted.stream().mapToDouble(RiskCostPoint::meanCost).toArray());
    }
}
