package org.epihelm.formula;

import java.util.Arrays;
import java.util.regex.Pattern;

/** Reads a number as people type it: {@code 1e-5}, {@code 0,5}, {@code 1/11.5}, {@code 40%} or {@code 1,250,000}. */
public final class NumberText {
    private static final Pattern GROUPED =
            Pattern.compile("[+-]?[1-9][0-9]{0,2}(?:(?:,[0-9]{3}){2,}|(?:,[0-9]{3})+\\.[0-9]*|(?:\\h[0-9]{3})+)");
    private static final Pattern AMBIGUOUS = Pattern.compile("[+-]?[1-9][0-9]{0,2},[0-9]{3}");

    private NumberText() {}

    /** Returns a finite number, or throws a {@link FormulaException}. */
    public static double parse(String typed) {
        String text = typed.strip();
        if (text.isEmpty()) {
            throw new FormulaException("Type a number, such as 0.25, 1e-5 or 1/14.", text, 0);
        }
        if (AMBIGUOUS.matcher(text).matches()) {
            throw new FormulaException(
                    "This comma could mark decimals or thousands. Type " + text.replace(',', '.') + " or "
                            + text.replace(",", "") + ".",
                    text,
                    text.indexOf(','));
        }
        String plain = GROUPED.matcher(text).matches() ? text.replaceAll("[,\\h]", "") : text.replace(',', '.');
        String formula = plain.endsWith("%") ? plain.substring(0, plain.length() - 1) + "/100" : plain;
        double value = Formula.parse(formula).evaluate(name -> {
            throw new FormulaException(
                    "This is not a number. Type one such as 0.25, 1e-5 or 1/14.", formula, name.position());
        });
        if (!Double.isFinite(value)) {
            throw new FormulaException("This has no finite value. Look for a division by zero.", text, 0);
        }
        return value;
    }

    /** Reads numbers that are parted by spaces or semicolons, or by commas where those cannot be decimal ones. */
    public static double[] parseList(String typed) {
        String text = typed.strip();
        boolean onlyCommas = !text.matches(".*[;\\s].*");
        return Arrays.stream(text.split(onlyCommas ? "," : ",?[;\\s]+|,$", -1))
                .filter(part -> !part.isEmpty())
                .mapToDouble(NumberText::parse)
                .toArray();
    }
}
