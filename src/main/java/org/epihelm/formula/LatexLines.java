package org.epihelm.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.epihelm.Internal;

/** Cuts a formula's LaTeX into pieces that are short enough for a line, between which a line may break. */
@Internal
public final class LatexLines {
    /** The widest piece, in letters. */
    private static final double WIDEST = 42;

    private static final Pattern COMMAND = Pattern.compile("\\\\([a-zA-Z]+|.)");
    private static final Set<String> INVISIBLE =
            Set.of("left", "right", "big", "Big", "mathrm", "mathcal", "mathbf", "text", "hat", "bar", "tilde", ",");
    private static final Set<String> WIDE =
            Set.of("min", "max", "exp", "sin", "cos", "tanh", "ln", "sum", "int", "times", "leq", "geq", "quad", "det");
    private static final double SCRIPT = 0.7;
    private static final double OPERATOR = 2.2;
    private static final double CAPITAL = 1.35;

    private LatexLines() {}

    /** A term that is too long is cut within its brackets, and a fraction is written with a slash. */
    public static List<String> pieces(Expression expression) {
        List<String> written = Script.LATEX.terms(expression);
        List<Expression> terms = expression.summands();
        List<String> pieces = new ArrayList<>();
        for (int i = 0; i < written.size(); i++) {
            if (width(written.get(i)) <= WIDEST) {
                pieces.add(written.get(i));
            } else {
                Expression term = Script.upright(terms.get(i));
                pieces.addAll(around(
                        term.coefficient() < 0 ? (i == 0 ? "-" : "- ") : i == 0 ? "" : "+ ", quotient(term), ""));
            }
        }
        return pieces;
    }

    /** Estimates how wide some LaTeX is set, in letters. */
    public static double width(String latex) {
        double width = 0;
        for (int at = 0; at < latex.length(); ) {
            char next = latex.charAt(at);
            Matcher command = COMMAND.matcher(latex).region(at, latex.length());
            if (latex.startsWith("\\frac{", at)) {
                int start = latex.indexOf('{', at);
                int middle = groupEnd(latex, start);
                at = groupEnd(latex, middle);
                width += 0.5 + Math.max(width(latex.substring(start, middle)), width(latex.substring(middle, at)));
            } else if (command.lookingAt()) {
                width += INVISIBLE.contains(command.group(1)) ? 0 : WIDE.contains(command.group(1)) ? 3 : 1;
                at = command.end();
            } else if ((next == '_' || next == '^') && latex.startsWith("{", at + 1)) {
                int end = groupEnd(latex, at + 1);
                width += SCRIPT * width(latex.substring(at + 1, end));
                at = end;
            } else {
                width += "{} ".indexOf(next) >= 0
                        ? 0
                        : "+-=<>".indexOf(next) >= 0 ? OPERATOR : Character.isUpperCase(next) ? CAPITAL : 1;
                at++;
            }
        }
        return width;
    }

    private static int groupEnd(String latex, int start) {
        int at = start;
        for (int depth = 0; at < latex.length() && (at == start || depth > 0); at++) {
            depth += latex.charAt(at) == '{' ? 1 : latex.charAt(at) == '}' ? -1 : 0;
        }
        return at;
    }

    private static List<String> quotient(Expression term) {
        Map<Expression.Atom, Double> powers =
                term.terms.keySet().iterator().next().powers();
        List<Map.Entry<Expression.Atom, Double>> below = powers.entrySet().stream()
                .filter(factor -> factor.getValue() < 0)
                .toList();
        List<String> pieces = product(
                Math.abs(term.coefficient()),
                powers.entrySet().stream()
                        .filter(factor -> factor.getValue() > 0)
                        .toList());
        if (!below.isEmpty()) {
            pieces.addAll(
                    below.size() == 1
                            ? around("\\big/ ", product(1, below), "")
                            : around("\\big/ \\big[", product(1, below), "\\big]"));
        }
        return pieces;
    }

    private static List<String> product(double coefficient, List<Map.Entry<Expression.Atom, Double>> factors) {
        List<String> pieces = new ArrayList<>(
                List.of(coefficient == 1 && !factors.isEmpty() ? "" : Script.LATEX.number(coefficient)));
        for (Map.Entry<Expression.Atom, Double> factor : factors) {
            List<String> own = factor(factor.getKey(), Math.abs(factor.getValue()));
            String last = pieces.get(pieces.size() - 1);
            if (last.isEmpty() || width(last + " " + own.get(0)) <= WIDEST) {
                pieces.remove(pieces.size() - 1);
                pieces.addAll(around(last.isEmpty() ? "" : last + " ", own, ""));
            } else {
                pieces.addAll(around("\\cdot ", own, ""));
            }
        }
        return pieces;
    }

    private static List<String> factor(Expression.Atom atom, double exponent) {
        String power = exponent == 1 ? "" : "^{" + Script.LATEX.number(exponent) + "}";
        if (atom instanceof Expression.Bracket bracket) {
            return around("\\big(", pieces(bracket.inside()), "\\big)" + power);
        }
        String whole = Script.LATEX.write(Expression.of(atom, exponent));
        if (!(atom instanceof Expression.Call call)
                || exponent != 1
                || (width(whole) <= WIDEST && call.operator() != Operator.SUM_OVER)) {
            return List.of(whole);
        }
        List<String> first = pieces(call.arguments().get(0));
        Expression last = call.arguments().get(call.arguments().size() - 1);
        return switch (call.operator()) {
            case MIN, MAX ->
                Stream.concat(
                                around(call.operator() == Operator.MIN ? "\\min\\Big(" : "\\max\\Big(", first, ",")
                                        .stream(),
                                around("", pieces(last), "\\Big)").stream())
                        .toList();
            case SQRT -> around("\\big(", first, "\\big)^{1/2}");
            case EXP -> around("\\exp\\big(", first, "\\big)");
            case LOG -> around("\\ln\\big(", first, "\\big)");
            case SUM_OVER -> around("\\Big(\\sum_{" + Script.LATEX.write(last) + "} \\big[", first, "\\big]\\Big)");
            default -> List.of(whole);
        };
    }

    /** Puts something before the first piece, and something after the last. */
    public static List<String> around(String before, List<String> pieces, String after) {
        List<String> all = new ArrayList<>(pieces);
        all.set(0, before + all.get(0));
        all.set(all.size() - 1, all.get(all.size() - 1) + after);
        return all;
    }
}
