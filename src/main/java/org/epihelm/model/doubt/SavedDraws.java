package org.epihelm.model.doubt;

import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.epihelm.Internal;
import org.epihelm.model.Range;
import org.jspecify.annotations.Nullable;

/**
 * Joint draws from the last posterior that was applied.
 *
 * @param values by draw, then in the order of the ids
 * @param centre the value that each id was given when they were applied
 * @param basis a digest of the data, the noise and the priors
 * @param fitted what the model gave for the data at the centre, by which a later change of the model shows
 */
@Internal
public record SavedDraws(
        List<String> ids, List<List<Double>> values, List<Double> centre, String basis, List<Double> fitted) {
    public static final SavedDraws NONE = new SavedDraws(List.of(), List.of(), List.of(), "", List.of());

    private static final String STEP = "step of ";

    public SavedDraws {
        ids = List.copyOf(ids);
        values = List.copyOf(values);
        centre = List.copyOf(centre);
        fitted = List.copyOf(fitted);
    }

    public boolean isEmpty() {
        return values.isEmpty();
    }

    public double[] column(int index) {
        return values.stream().mapToDouble(row -> row.get(index)).toArray();
    }

    /** Returns the central 95% of one column. */
    public Range interval(int index) {
        Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
        return new Range(
                ids.get(index), percentile.evaluate(column(index), 2.5), percentile.evaluate(column(index), 97.5));
    }

    /** Names the column for the step of a parameter's drift. */
    public static String stepOf(String parameter) {
        return STEP + parameter;
    }

    /** Says whether a column is no value of the model, as a step size or the spread of a series is. Their names are phrases. */
    public static boolean isNuisance(String id) {
        return id.contains(" of ");
    }

    public SavedDraws renamed(UnaryOperator<String> renamed) {
        return new SavedDraws(
                ids.stream()
                        .map(id -> id.startsWith(STEP)
                                ? stepOf(renamed.apply(id.substring(STEP.length())))
                                : InputCurve.renameCell(id, renamed))
                        .toList(),
                values,
                centre,
                basis,
                fitted);
    }

    /** Hashing every draw would slow each cache that is keyed by a project. */
    @Override
    public int hashCode() {
        return centre.hashCode();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other == this
                || (other instanceof SavedDraws draws
                        && ids.equals(draws.ids)
                        && centre.equals(draws.centre)
                        && basis.equals(draws.basis)
                        && fitted.equals(draws.fitted)
                        && values.equals(draws.values));
    }
}
