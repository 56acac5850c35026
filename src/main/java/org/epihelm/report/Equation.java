package org.epihelm.report;

import java.util.List;
import java.util.stream.Stream;
import org.epihelm.formula.Expression;
import org.epihelm.formula.Script;

/**
 * One equation, in the syntax of a project file and in LaTeX.
 *
 * @param latex the left side with its equals sign or inequality, then the pieces between which a line may break
 */
public record Equation(String plain, List<String> latex) {
    private static final int SIGNS_PER_LINE = 55;

    public static Equation of(String plainLeft, String latexLeft, Expression right) {
        return new Equation(
                plainLeft + " = " + Script.PLAIN.write(right),
                Stream.concat(Stream.of(latexLeft + " ="), Script.LATEX.terms(right).stream())
                        .toList());
    }

    public static Equation of(String id, Expression right) {
        return of(id, Script.LATEX.symbol(id), right);
    }

    public static Equation rate(String id, Expression right) {
        return of("d" + id + "/dt", "\\frac{d" + Script.LATEX.symbol(id) + "}{dt}", right);
    }

    /** Writes it for an align environment, on further lines where one would run off the page. */
    String aligned() {
        StringBuilder text = new StringBuilder(latex.get(0).replaceFirst("=|\\\\[lg]eq", "&$0"));
        int used = 0;
        for (String term : latex.subList(1, latex.size())) {
            int printed = term.replaceAll("\\\\[a-zA-Z]+", "x")
                    .replaceAll("[{}_^ ]", "")
                    .length();
            if (used > 0 && used + printed > SIGNS_PER_LINE) {
                text.append(" \\\\\n  &\\quad");
                used = 0;
            }
            text.append(' ').append(term);
            used += printed;
        }
        return PortableLatex.of(text.toString());
    }
}
