package org.epihelm.analysis.stability;

import java.util.List;
import java.util.Optional;
import org.epihelm.Internal;

/**
 * What decides whether a disease spreads, besides R₀ with the rates as at the start.
 *
 * @param atStart the effective reproduction number at the start without control, or NaN
 * @param ofPeople the people whom one person infects, directly or through vectors: the type-reproduction number of
 *     Roberts and Heesterbeek (2003). It is infinite if the disease lives on without people, and NaN if it is unknown
 * @param onlyPeople whether everything that is infected is people
 * @param protection what holds R₀ down even without disease, such as routine vaccination
 */
@Internal
public record Threshold(
        double atStart, double ofPeople, boolean onlyPeople, Rates rates, Optional<Protection> protection) {
    public Threshold(double atStart, double ofPeople, boolean onlyPeople, Rates rates) {
        this(atStart, ofPeople, onlyPeople, rates, Optional.empty());
    }

    /**
     * Some people have left the susceptible compartments at the disease-free state.
     *
     * @param susceptible the names of those compartments
     * @param share the people who are elsewhere
     * @param without the reproduction number with them back there
     */
    public record Protection(List<String> susceptible, double share, double without) {}

    /** How the rates behave over time. */
    public sealed interface Rates {}

    public record Steady() implements Rates {}

    /** They repeat, and {@code r0} is the reproduction number over the whole period. */
    public record Seasonal(double period, double r0) implements Rates {}

    /**
     * They change, in no way that gives one threshold.
     *
     * @param since the time whose rates R₀ is for: 0, or else when spread first becomes possible
     * @param finalR0 R₀ with the rates as at the end, or NaN
     */
    public record Changing(double since, double finalR0) implements Rates {}
}
