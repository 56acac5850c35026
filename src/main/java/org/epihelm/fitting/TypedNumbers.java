package org.epihelm.fitting;

import java.util.regex.Pattern;
import org.epihelm.Internal;
import org.epihelm.formula.FormulaException;
import org.epihelm.formula.NumberText;
import org.epihelm.model.Place;
import org.epihelm.model.ProjectException;

/** Reads a few numbers from one field, such as "5 ± 2" or "90%, 60%". */
@Internal
public final class TypedNumbers {
    private static final Pattern BETWEEN = Pattern.compile("(?:[\\s,;±]|\\+/?-)+");

    private TypedNumbers() {}

    /** Throws a {@link ProjectException} for {@code place}. */
    public static double[] parse(String text, Place place) {
        return BETWEEN.splitAsStream(text)
                .filter(part -> !part.isEmpty())
                .mapToDouble(part -> {
                    try {
                        return part.endsWith("%")
                                ? NumberText.parse(part.substring(0, part.length() - 1)) / 100
                                : NumberText.parse(part);
                    } catch (FormulaException e) {
                        throw new ProjectException(
                                place, "\"" + part + "\" is not a number. Write decimals with a point.");
                    }
                })
                .toArray();
    }
}
