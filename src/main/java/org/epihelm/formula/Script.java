package org.epihelm.formula;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.formula.Expression.Atom;
import org.epihelm.formula.Expression.Bracket;
import org.epihelm.formula.Expression.Call;
import org.epihelm.formula.Expression.Product;
import org.epihelm.formula.Expression.Symbol;

/** A way to write an {@link Expression}. Both take the same steps, so reading the plain form back checks the other. */
public enum Script {
    /** The syntax of a project file. */
    PLAIN,
    LATEX;

    private static final int DIGITS = 12;
    private static final int SHORT_DIGITS = 5;

    public String write(Expression expression) {
        return String.join(" ", terms(expression));
    }

    /** Writes each term with its sign, so that a long sum can be broken between them. */
    public List<String> terms(Expression expression) {
        List<String> terms = new ArrayList<>();
        expression
                .summands()
                .forEach(summand -> upright(summand).terms.forEach((product, coefficient) -> {
                    String sign = terms.isEmpty() ? (coefficient < 0 ? "-" : "") : (coefficient < 0 ? "- " : "+ ");
                    terms.add(sign + term(Math.abs(coefficient), product));
                }));
        return terms.isEmpty() ? List.of("0") : terms;
    }

    /** Turns each bracket of a single term round if it starts with a minus: a(−1 + u) becomes −a(1 − u). */
    static Expression upright(Expression term) {
        double coefficient = term.coefficient();
        Product turned = Product.EMPTY;
        for (Map.Entry<Atom, Double> factor :
                term.terms.keySet().iterator().next().powers().entrySet()) {
            Atom atom = factor.getKey();
            if (atom instanceof Bracket bracket
                    && factor.getValue() % 1 == 0
                    && bracket.inside().terms.values().iterator().next() < 0) {
                atom = new Bracket(bracket.inside().times(-1));
                coefficient *= Math.pow(-1, factor.getValue());
            }
            turned = turned.times(new Product(Map.of(atom, factor.getValue())), 1);
        }
        Expression upright = Expression.term(coefficient, turned);
        return upright.terms.size() == 1 ? upright : term;
    }

    /** Writes an id. See {@link Names#STAR}. */
    public String symbol(String id) {
        if (this == PLAIN) {
            return id;
        }
        return id.endsWith(Names.STAR)
                ? Notation.latex(id.substring(0, id.length() - Names.STAR.length())) + "^{*}"
                : Notation.latex(id);
    }

    public String number(double value) {
        if (!Double.isFinite(value)) {
            return pick("(1/0)", "\\infty");
        }
        BigDecimal rounded = digits(value, DIGITS);
        int exponent = rounded.precision() - rounded.scale() - 1;
        return Math.abs(exponent) < SHORT_DIGITS || (exponent > 0 && exponent < 9)
                ? rounded.toPlainString()
                : rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString()
                        + pick("e" + exponent, " \\times 10^{" + exponent + "}");
    }

    private String term(double coefficient, Product product) {
        List<String> above = new ArrayList<>();
        List<String> below = new ArrayList<>();
        // A half, or what was typed as a division such as 1/14, reads better as one.
        if (coefficient == 0.5 || (!isShort(coefficient) && isShort(1 / coefficient))) {
            below.add(number(1 / coefficient));
        } else if (coefficient != 1) {
            above.add(number(coefficient));
        }
        long rising = product.powers().values().stream()
                .filter(exponent -> exponent > 0)
                .count();
        int leading = above.size();
        long falling = product.powers().size() - rising;
        boolean aloneAbove = this == LATEX && rising + above.size() == 1 && falling + below.size() > 0;
        boolean aloneBelow = this == LATEX && falling + below.size() == 1;
        product.powers().forEach((atom, exponent) -> {
            String factor = factor(atom, Math.abs(exponent), exponent > 0 ? aloneAbove : aloneBelow);
            // A sum would seem to take in the factors after it.
            boolean open = this == LATEX
                    && exponent == 1
                    && above.size() + 1 < leading + rising
                    && atom instanceof Call call
                    && call.operator() == Operator.SUM_OVER;
            (exponent > 0 ? above : below).add(open ? bracketed(factor) : factor);
        });
        String top = above.isEmpty() ? "1" : product(above);
        String bottom = product(below);
        return below.isEmpty()
                ? top
                : pick(
                        top + "/" + (below.size() > 1 ? "(" + bottom + ")" : bottom),
                        "\\frac{" + top + "}{" + bottom + "}");
    }

    /** A word is set apart from its neighbours, with which it would read as one name. */
    private String product(List<String> factors) {
        return IntStream.range(0, factors.size())
                .mapToObj(i -> (i == 0
                                ? ""
                                : pick(
                                        "*",
                                        factors.get(i).startsWith("\\mathrm")
                                                        || factors.get(i - 1).startsWith("\\mathrm")
                                                ? " \\, "
                                                : " "))
                        + factors.get(i))
                .collect(Collectors.joining());
    }

    /** A sum that is {@code alone} on its side of a fraction bar needs no brackets. */
    private String factor(Atom atom, double exponent, boolean alone) {
        String base;
        if (atom instanceof Symbol symbol) {
            base = symbol(symbol.id());
        } else if (atom instanceof Bracket bracket) {
            base = alone && exponent == 1 ? write(bracket.inside()) : bracketed(write(bracket.inside()));
        } else {
            base = exponent == 1 ? call((Call) atom) : bracketed(call((Call) atom));
        }
        return exponent == 1 ? base : raised(base, number(exponent));
    }

    private String call(Call call) {
        List<String> parts = call.arguments().stream().map(this::write).toList();
        String a = parts.get(0);
        String name = call.operator().name().toLowerCase(Locale.ROOT);
        String listed = bracketed(String.join(", ", parts));
        if (call.operator().compares()) {
            return bracketed(comparison(call));
        }
        return switch (call.operator()) {
            case POWER ->
                raised(
                        call.arguments().get(0).size() == 1 && a.matches("[^-*/^ ]+") ? a : bracketed(a),
                        pick(bracketed(parts.get(1)), parts.get(1)));
            case SQRT -> pick(name + listed, "\\sqrt{" + a + "}");
            case ABS -> pick(name + listed, "\\left|" + a + "\\right|");
            case FLOOR -> pick(name + listed, "\\left\\lfloor " + a + "\\right\\rfloor");
            case MOD, MIX -> pick(name, "\\mathrm{" + name + "}") + listed;
            case SUM -> pick(name, "\\sum") + listed;
            case SUM_OVER ->
                pick(
                        "sum" + listed,
                        "\\sum_{" + parts.get(1) + "} "
                                + (call.arguments().get(0).summands().size() > 1 ? bracketed(a) : a));
            case LOG -> pick("ln", "\\ln") + listed;
            case IF ->
                pick(
                        name + listed,
                        "\\begin{cases} " + parts.get(1) + " & \\text{if } "
                                + condition(call.arguments().get(0)) + " \\\\ " + parts.get(2)
                                + " & \\text{otherwise} \\end{cases}");
            default -> pick(name, "\\" + name) + listed;
        };
    }

    private String condition(Expression test) {
        return test.terms.keySet().stream()
                .flatMap(product -> product.powers().keySet().stream())
                .flatMap(atom -> atom instanceof Call call
                                && call.operator().compares()
                                && Expression.of(atom, 1).equals(test)
                        ? Stream.of(comparison(call))
                        : Stream.<String>empty())
                .findFirst()
                .orElseGet(() -> write(test) + " \\ne 0");
    }

    private String comparison(Call call) {
        String sign = switch (call.operator()) {
            case LESS -> "<";
            case GREATER -> ">";
            case AT_MOST -> pick("<=", "\\le");
            case AT_LEAST -> pick(">=", "\\ge");
            case EQUAL -> pick("==", "=");
            default -> pick("!=", "\\ne");
        };
        return write(call.arguments().get(0)) + " " + sign + " "
                + write(call.arguments().get(1));
    }

    private String raised(String base, String exponent) {
        return pick(base + "^" + exponent, (base.endsWith("^{*}") ? "{" + base + "}" : base) + "^{" + exponent + "}");
    }

    private String bracketed(String text) {
        return pick("(" + text + ")", "\\left(" + text + "\\right)");
    }

    private String pick(String plain, String latex) {
        return this == PLAIN ? plain : latex;
    }

    private static boolean isShort(double value) {
        return Double.isFinite(value) && digits(value, DIGITS).precision() <= SHORT_DIGITS;
    }

    private static BigDecimal digits(double value, int count) {
        return BigDecimal.valueOf(value).round(new MathContext(count)).stripTrailingZeros();
    }
}
