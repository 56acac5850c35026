package org.epihelm.report.headline;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.analysis.planning.Assessment;
import org.epihelm.analysis.planning.BinomialEstimate;
import org.epihelm.analysis.planning.OrderedPlan;
import org.epihelm.model.Project;
import org.epihelm.report.Clock;
import org.epihelm.report.Numbers;
import org.epihelm.report.Sentences;
import org.epihelm.report.Table;

/** The phrases that all pages about a plan share. */
@Internal
public final class PlanWords {
    /** With more controls than this, a sentence points to the table. */
    private static final int FEW = 3;

    public static final double LOW = 5;
    public static final double HIGH = 95;

    private PlanWords() {}

    /** Says what to do until the next review, as in "Until 5 Jan 2027: masks (Distancing 30%)." */
    public static String order(OrderedPlan plan) {
        return "Until " + new Clock(plan.project().time()).moment(plan.form().edges()[1]) + ": " + levels(plan, 0)
                + ".";
    }

    /** Names the levels of one period. */
    public static String levels(OrderedPlan plan, int period) {
        List<Integer> on = ActiveControls.of(plan.project());
        Optional<String> named = plan.named(period).map(level -> "“" + level.name() + "”");
        List<Integer> told = on.size() <= FEW
                ? on
                : on.stream()
                        .filter(j -> named.isEmpty() || !plan.form().sets(j))
                        .toList();
        if (told.size() > FEW) {
            return named.map(name -> name + ", and ").orElse("") + "the levels in the schedule";
        }
        Function<Boolean, String> listed = set -> told.stream()
                .filter(j -> set == (named.isPresent() && plan.form().sets(j)))
                .map(j -> plan.project().controls().get(j).name() + " " + level(plan, j, plan.levels()[period][j]))
                .collect(Collectors.joining(", "));
        return Stream.of(
                        named.map(name -> name + (listed.apply(true).isEmpty() ? "" : " (" + listed.apply(true) + ")"))
                                .orElse(""),
                        listed.apply(false))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", and "));
    }

    public static String level(OrderedPlan plan, int control, double level) {
        String unit = new Clock(plan.project().time()).unit();
        if (plan.doses().has(control)) {
            return Numbers.rounded(level, 4) + " " + dosesPer(plan, control);
        }
        ControlUnit kind = ControlUnit.of(plan.project(), control);
        return Table.display(kind.cell(level)) + (kind == ControlUnit.SHARE_PER_TIME ? " per " + unit : "");
    }

    public static String dosesPer(OrderedPlan plan, int control) {
        Project project = plan.project();
        return plan.doses().noun(control)
                + (Sentences.counted(project).equals("share") ? " per head per " : " per ")
                + new Clock(project.time()).unit();
    }

    /** Writes a chance in whole per cent. Its sampling error leaves no more digits. */
    public static String percent(double share) {
        return share > 0 && share < 0.005
                ? "under 1%"
                : share < 1 && share >= 0.995 ? "over 99%" : Math.round(100 * share) + "%";
    }

    /** Writes the 95% interval of a chance, as in "9 to 13%". */
    public static String interval(BinomialEstimate chance) {
        double digits = chance.high() < 0.02 || chance.low() > 0.98 ? 10 : 1;
        return Numbers.brief(Math.floor(100 * digits * chance.low()) / digits) + " to "
                + Numbers.brief(Math.ceil(100 * digits * chance.high()) / digits) + "%";
    }

    public static String withInterval(BinomialEstimate chance) {
        return percent(chance.share()) + " (" + interval(chance) + ")";
    }

    /** Writes the median of a quantity, with the range that holds 90% of the futures. */
    public static String spread(Assessment futures, ToDoubleFunction<Assessment.Fate> quantity) {
        return Numbers.brief(futures.percentile(quantity, 50)) + " (" + range(futures, quantity, Numbers::brief) + ")";
    }

    public static String range(
            Assessment futures, ToDoubleFunction<Assessment.Fate> quantity, DoubleFunction<String> write) {
        return write.apply(futures.percentile(quantity, LOW)) + " to "
                + write.apply(futures.percentile(quantity, HIGH));
    }

    /** Says in a sentence what the plan achieves in the plausible futures. */
    public static String outlook(OrderedPlan plan, OrderedPlan.Evaluation doubt) {
        String subject = doubt.heeded() ? "The plan" : "The plan for the best guess";
        if (plan.project().limits().isEmpty()) {
            return subject + " costs " + Numbers.brief(doubt.judged().meanCost()) + " on average, against "
                    + Numbers.brief(doubt.idle().meanCost()) + " with no control.";
        }
        return subject + " exceeds a limit in " + percent(doubt.judged().risk().share()) + " of plausible futures.";
    }

    /** Says on what the plan was made and judged. */
    public static String basis(OrderedPlan plan, OrderedPlan.Evaluation doubt) {
        String seen = Numbers.rounded(doubt.seen().fates().size(), 4);
        boolean limited = !plan.project().limits().isEmpty();
        String made = !doubt.heeded()
                ? "The plan is made for the best guess alone."
                : "The plan is made for " + seen + " draws of the uncertain values, and has the least mean cost found"
                        + (limited
                                ? " at an accepted risk of "
                                        + Numbers.percent(
                                                plan.project().planning().risk()) + "."
                                : ".");
        return made
                + (doubt.unseen()
                        ? " Its figures come from "
                                + Numbers.rounded(doubt.judged().fates().size(), 4)
                                + (doubt.heeded() ? " other draws, which the search never saw." : " draws.")
                        : " Its figures come from "
                                + (doubt.heeded() ? "the same draws, and so are optimistic." : seen + " draws."));
    }

    public static String howToRead(OrderedPlan plan) {
        return (plan.project().limits().isEmpty()
                        ? "Figures"
                        : "A risk is the share of the plausible futures that exceed a limit, with its 95% sampling interval. Other figures")
                + " are medians, with the range that contains 90% of the futures.";
    }
}
