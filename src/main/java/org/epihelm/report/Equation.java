package org.epihelm.report;

import java.util.List;
import java.util.stream.Stream;
import org.epihelm.formula.Expression;
import org.epihelm.formula.LatexLines;
import org.epihelm.formula.Script;

/**
 * One equation, in the syntax of a project file and in LaTeX.
 *
 * @param latex the left side with its equals sign or inequality, then the pieces between which a line may break
 */
public record Equation(String plain, List<String> latex) {
    /** The width of a printed line, in letters. */
    private static final int LINE = 78;

    public static Equation of(String plainLeft, String latexLeft, Expression right) {
        return new Equation(
                plainLeft + " = " + Script.PLAIN.write(right),
                Stream.concat(Stream.of(latexLeft + " ="), LatexLines.pieces(right).stream())
                        .toList());
    }

    public static Equation of(String id, Expression right) {
        return of(id, Script.LATEX.symbol(id), right);
    }

    public static Equation rate(String id, Expression right) {
        return of("d" + id + "/dt", "\\frac{d" + Script.LATEX.symbol(id) + "}{dt}", right);
    }

    /** Adds to its end, as an equals sign and a value. */
    public Equation followedBy(String morePlain, String moreLatex) {
        return new Equation(
                plain + " " + morePlain,
                Stream.concat(latex.stream(), Stream.of(moreLatex)).toList());
    }

    /** Writes it for an align environment, on further lines where one would run off the page. */
    String aligned(double widestLeft) {
        StringBuilder text = new StringBuilder(latex.get(0).replaceFirst("=|\\\\[lg]eq", "&$0"));
        double used = 0;
        for (String term : latex.subList(1, latex.size())) {
            double printed = LatexLines.width(term);
            if (used > 0 && used + printed > LINE - widestLeft) {
                text.append(" \\\\\n  &\\quad {}");
                used = 0;
            }
            text.append(' ').append(term);
            used += printed;
        }
        return PortableLatex.of(text.toString());
    }
}
