package org.epihelm.report.headline;

import java.util.List;
import java.util.stream.Collectors;
import org.epihelm.Internal;
import org.epihelm.analysis.Equilibrium;
import org.epihelm.analysis.Stability;
import org.epihelm.analysis.stability.Threshold;
import org.epihelm.report.Numbers;

/** Says what happens in the long run without control, as far as anything can be said. */
@Internal
public final class LongRunVerdict {
    private static final int MOST_NAMED = 3;

    private LongRunVerdict() {}

    public static String of(Stability stability) {
        if (stability.threshold().rates() instanceof Threshold.Seasonal seasonal) {
            return "Over the whole cycle of seasons R₀ is " + Numbers.brief(seasonal.r0())
                    + (seasonal.r0() > 1
                            ? ", so without control the disease can take hold in a disease-free population"
                            : ", so a few cases die out in the long run")
                    + (stability.r0().orElse(seasonal.r0()) > 1 == seasonal.r0() > 1
                            ? "."
                            : seasonal.r0() > 1
                                    ? ", though it starts in a low season."
                                    : ", though they grow in the high season.");
        }
        if (stability.r0().isEmpty()) {
            return "There is no R₀ for this model.";
        }
        double r0 = stability.r0().getAsDouble();
        if (stability.threshold().rates() instanceof Threshold.Changing changing) {
            return "The rates change over time, so no one number decides the long run. R₀ is " + Numbers.brief(r0)
                    + " with the first rates"
                    + (Double.isNaN(changing.finalR0())
                            ? "."
                            : ", and " + Numbers.brief(changing.finalR0()) + " with the last.");
        }
        return stability.complete()
                ? underSteadyRates(stability, r0)
                : r0 > 1
                        ? "R₀ is above 1, so the disease can spread in a disease-free population."
                        : "R₀ is at most 1, so a few cases die out in the long run.";
    }

    /** Says how many people must be immune. The disease-free state may have immune people already, so it never says that none are. */
    public static String herdImmunity(Stability stability) {
        Threshold threshold = stability.threshold();
        String start = (threshold.rates() instanceof Threshold.Seasonal
                        ? "Over the seasons, "
                        : threshold.rates() instanceof Threshold.Changing ? "With the first rates, " : "")
                + "R₀ is " + Numbers.rounded(stability.decidingR0().orElseThrow(), 4) + ". ";
        if (threshold.ofPeople() == Double.POSITIVE_INFINITY) {
            return start + "The disease persists without people, so no immunity among them stops it.";
        }
        double share = stability.herdImmunity().orElse(Double.NaN);
        return start
                + (Double.isNaN(share)
                        ? "No threshold of herd immunity was found."
                        : share == 0
                                ? "A few cases cannot spread from the disease-free state."
                                : (threshold.onlyPeople()
                                                ? ""
                                                : "From person to person the number is "
                                                        + Numbers.rounded(threshold.ofPeople(), 4) + ". ")
                                        + "Herd immunity requires " + Numbers.percent(share)
                                        + " of every group of people"
                                        + (threshold.protection().isPresent()
                                                ? ", beyond those protected at the disease-free state."
                                                : "."))
                + threshold
                        .protection()
                        .filter(any -> !Double.isNaN(share))
                        .map(LongRunVerdict::protection)
                        .orElse("");
    }

    private static String protection(Threshold.Protection protection) {
        List<String> names = protection.susceptible();
        return " In that state, " + Numbers.percent(protection.share()) + " of people are outside "
                + names.stream().limit(MOST_NAMED).map(name -> "“" + name + "”").collect(Collectors.joining(", "))
                + (names.size() > MOST_NAMED ? " and " + (names.size() - MOST_NAMED) + " more such compartments" : "")
                + ". With everyone there, R would be " + Numbers.rounded(protection.without(), 3) + ".";
    }

    private static String underSteadyRates(Stability stability, double r0) {
        List<Equilibrium> endemic =
                stability.equilibria().stream().filter(Equilibrium::endemic).toList();
        List<Equilibrium> stable = endemic.stream()
                .filter(point -> point.verdict() == Equilibrium.Verdict.STABLE)
                .toList();
        String level = stable.isEmpty()
                ? ""
                : Numbers.brief(stable.get(stable.size() - 1).cases()) + " infected";
        if (endemic.size() == stability.equilibria().size()) {
            return stable.isEmpty()
                    ? "No steady state was found for the model to settle in."
                    : "The disease persists, and can settle at " + level + ".";
        }
        if (Math.abs(r0 - 1) < 1e-9) {
            return "R₀ is 1: the disease is on the threshold between dying out and spreading.";
        }
        if (r0 < 1) {
            return stable.isEmpty()
                    ? (stability.threshold().atStart() > 1
                            ? "There is an outbreak at first, but R₀ is below 1, so the disease dies out in the long run."
                            : "R₀ is below 1, so the disease dies out in the long run.")
                    : "R₀ is below 1, so a few cases die out. A large outbreak can still persist, at " + level + ".";
        }
        if (stability.threshold().atStart() < 1) {
            return "R₀ is above 1, but so few are susceptible that R is "
                    + Numbers.brief(stability.threshold().atStart()) + " at the start, and cases fall."
                    + (endemic.isEmpty()
                            ? ""
                            : " As susceptible people build up, the disease can come back"
                                    + (stable.isEmpty() ? " in waves." : ", and settle at " + level + "."));
        }
        if (!stable.isEmpty()) {
            return "R₀ is above 1, so without control the disease stays, and settles at " + level + ".";
        }
        return endemic.isEmpty()
                ? "R₀ is above 1, so a few cases start an outbreak. No state was found in which the disease stays."
                : "R₀ is above 1, and no equilibrium is stable: expect lasting waves.";
    }
}
