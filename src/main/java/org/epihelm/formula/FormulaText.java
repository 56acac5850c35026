package org.epihelm.formula;

import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.epihelm.Internal;

/**
 * A piece of a formula that is being written, with how tightly it binds, so that brackets go only where they are needed.
 */
@Internal
public record FormulaText(String text, int binding) {
    private static final int COMPARISON = 0;
    private static final int SUM = 1;
    private static final int PRODUCT = 2;
    private static final int SIGN = 3;
    private static final int POWER = 4;
    private static final int ATOM = 5;

    public static FormulaText name(String id) {
        return new FormulaText(id, ATOM);
    }

    public static FormulaText number(double value) {
        return new FormulaText(Formula.of(value).text(), value < 0 ? SIGN : ATOM);
    }

    public static FormulaText of(Formula formula) {
        return formula.fold(FormulaText::number, name -> name(name.id()), FormulaText::apply);
    }

    /** Writes a formula anew, with {@code operation} in the place of {@link #apply}. One that does not parse stays. */
    public static Formula rewrite(Formula formula, BiFunction<Operator, List<FormulaText>, FormulaText> operation) {
        return formula.fault().isPresent()
                ? formula
                : formula.fold(FormulaText::number, name -> name(name.id()), operation)
                        .toFormula();
    }

    public static FormulaText sum(List<FormulaText> terms) {
        return terms.isEmpty()
                ? number(0)
                : terms.size() == 1
                        ? terms.get(0)
                        : new FormulaText(
                                terms.stream().map(term -> term.atLeast(SUM)).collect(Collectors.joining(" + ")), SUM);
    }

    public static FormulaText apply(Operator operator, List<FormulaText> operands) {
        FormulaText a = operands.get(0);
        FormulaText b = operands.get(operands.size() - 1);
        return switch (operator) {
            case ADD -> infix(a, " + ", b, SUM);
            case SUBTRACT -> infix(a, " - ", b, SUM);
            case MULTIPLY, GUARDED_MULTIPLY -> a.times(b);
            case DIVIDE -> infix(a, "/", b, PRODUCT);
            case POWER -> new FormulaText(a.atLeast(ATOM) + "^" + b.atLeast(SIGN), POWER);
            case NEGATE -> new FormulaText("-" + a.atLeast(POWER), SIGN);
            case LESS -> compare(a, " < ", b);
            case AT_MOST -> compare(a, " <= ", b);
            case GREATER -> compare(a, " > ", b);
            case AT_LEAST -> compare(a, " >= ", b);
            case EQUAL -> compare(a, " == ", b);
            case UNEQUAL -> compare(a, " != ", b);
            default ->
                name((operator == Operator.SUM_OVER ? "sum" : operator.name().toLowerCase(Locale.ROOT))
                        + operands.stream().map(FormulaText::text).collect(Collectors.joining(", ", "(", ")")));
        };
    }

    public FormulaText times(FormulaText other) {
        return infix(this, "*", other, PRODUCT);
    }

    /** Says whether it is one name or number. */
    public boolean isPlain() {
        return binding == ATOM && !text.endsWith(")");
    }

    public Formula toFormula() {
        return Formula.draft(text);
    }

    private static FormulaText infix(FormulaText a, String sign, FormulaText b, int binding) {
        return new FormulaText(a.atLeast(binding) + sign + b.atLeast(binding + 1), binding);
    }

    private static FormulaText compare(FormulaText a, String sign, FormulaText b) {
        return new FormulaText(a.atLeast(SUM) + sign + b.atLeast(SUM), COMPARISON);
    }

    private String atLeast(int needed) {
        return binding >= needed ? text : "(" + text + ")";
    }
}
