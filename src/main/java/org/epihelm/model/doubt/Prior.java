package org.epihelm.model.doubt;

import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.ExponentialDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.epihelm.Internal;
import org.epihelm.formula.Formula;
import org.epihelm.formula.FormulaException;
import org.epihelm.formula.NumberText;
import org.epihelm.model.Place;
import org.epihelm.model.ProjectException;

/** What was believed of a value before the data. The second number is unused by the exponential family. */
@Internal
public record Prior(Family family, double first, double second) {
    private static final Pattern CALL = Pattern.compile("\\s*([A-Za-z]+)\\s*\\(([^()]*)\\)\\s*");

    /** Half the width of a normal distribution's central 95%, in standard deviations. */
    private static final double SURE = 1.959964;

    public enum Family {
        NORMAL("normal(mean, sd)"),
        LOGNORMAL("lognormal(mu, sigma)"),
        GAMMA("gamma(shape, rate)"),
        BETA("beta(a, b)"),
        EXPONENTIAL("exponential(rate)");

        private final String form;

        Family(String form) {
            this.form = form;
        }

        private String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Reads such as "normal(2, 1)", or throws a {@link ProjectException} for {@code place}. */
    public static Prior parse(String text, Place place) {
        Matcher call = CALL.matcher(text);
        Family family = Arrays.stream(Family.values())
                .filter(one -> call.matches() && one.word().equalsIgnoreCase(call.group(1)))
                .findFirst()
                .orElseThrow(() -> new ProjectException(
                        place,
                        "\"" + text + "\" is not a prior. Write one of "
                                + Arrays.stream(Family.values())
                                        .map(one -> one.form)
                                        .collect(Collectors.joining(", ")) + "."));
        String[] parts = call.group(2).split(",", -1);
        if (parts.length != (family == Family.EXPONENTIAL ? 1 : 2)) {
            throw new ProjectException(place, "Write it as " + family.form + ", with a point for decimals.");
        }
        try {
            Prior prior = new Prior(
                    family,
                    NumberText.parse(parts[0].strip()),
                    parts.length > 1 ? NumberText.parse(parts[1].strip()) : 1);
            boolean signed = family == Family.NORMAL || family == Family.LOGNORMAL;
            if (!(prior.second > 0 && (signed || prior.first > 0))) {
                throw new ProjectException(
                        place,
                        "In " + family.form + ", " + (signed ? "the second number" : "each number")
                                + " must be above 0.");
            }
            return prior;
        } catch (FormulaException e) {
            throw new ProjectException(place, "Write it as " + family.form + ", with numbers.");
        }
    }

    /** Returns the prior with this median whose central 95% is as wide as the range: lognormal if that is above 0, else normal. */
    public static Prior about(double median, double low, double high, Place place) {
        if (!(low < median && median < high)) {
            throw new ProjectException(place, "The most likely value must lie between the lowest and the highest.");
        }
        return low > 0
                ? new Prior(Family.LOGNORMAL, Math.log(median), Math.log(high / low) / (2 * SURE))
                : new Prior(Family.NORMAL, median, (high - low) / (2 * SURE));
    }

    /** As {@link #about}, for the rate whose reciprocal is this long. */
    public static Prior ofRate(double time, double shortest, double longest, Place place) {
        if (!(shortest > 0)) {
            throw new ProjectException(place, "The shortest time must be above 0.");
        }
        Prior own = about(time, shortest, longest, place);
        return new Prior(Family.LOGNORMAL, -own.first, own.second);
    }

    public String text() {
        return family.word() + "(" + Formula.of(first).text()
                + (family == Family.EXPONENTIAL ? "" : ", " + Formula.of(second).text()) + ")";
    }

    /** Returns the logarithm of the density, but for a constant. */
    public double logDensity(double x) {
        return switch (family) {
            case NORMAL -> -square((x - first) / second) / 2;
            case LOGNORMAL -> -square((Math.log(x) - first) / second) / 2 - Math.log(x);
            case GAMMA -> (first - 1) * Math.log(x) - second * x;
            case BETA -> (first - 1) * Math.log(x) + (second - 1) * Math.log1p(-x);
            case EXPONENTIAL -> -first * x;
        };
    }

    /** Returns the derivative of {@link #logDensity}. */
    public double slope(double x) {
        return switch (family) {
            case NORMAL -> (first - x) / square(second);
            case LOGNORMAL -> ((first - Math.log(x)) / square(second) - 1) / x;
            case GAMMA -> (first - 1) / x - second;
            case BETA -> (first - 1) / x - (second - 1) / (1 - x);
            case EXPONENTIAL -> -first;
        };
    }

    public RealDistribution distribution() {
        return switch (family) {
            case NORMAL -> new NormalDistribution(null, first, second);
            case LOGNORMAL -> new LogNormalDistribution(null, first, second);
            case GAMMA -> new GammaDistribution(null, first, 1 / second);
            case BETA -> new BetaDistribution(null, first, second);
            case EXPONENTIAL -> new ExponentialDistribution(null, 1 / first);
        };
    }

    private static double square(double x) {
        return x * x;
    }
}
