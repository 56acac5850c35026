package org.epihelm.files.sbml;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epihelm.formula.Formula;

/** A piece of a formula, which knows when it needs brackets. */
record Text(String text, int binding) {
    static final int COMPARISON = 0;
    static final int SUM = 1;
    static final int PRODUCT = 2;
    static final int POWER = 3;
    static final int ATOM = 4;
    static final Text ZERO = of(0);
    static final Text ONE = of(1);

    /** Function definitions are written out where they are called, and can grow without bound. */
    private static final int LONGEST = 100_000;

    Text {
        if (text.length() > LONGEST) {
            throw Refusal.unsupported("the model", "a formula longer than " + LONGEST + " characters");
        }
    }

    static Text of(double value) {
        if (!Double.isFinite(value)) {
            return new Text(Double.isNaN(value) ? "(0/0)" : value > 0 ? "(1/0)" : "(-1/0)", ATOM);
        }
        return new Text(Formula.of(value).text(), value < 0 ? SUM : ATOM);
    }

    static Text name(String id) {
        return new Text(id, ATOM);
    }

    static Text call(String function, Text... arguments) {
        return new Text(
                Stream.of(arguments).map(Text::text).collect(Collectors.joining(", ", function + "(", ")")), ATOM);
    }

    Text plus(Text other) {
        return equals(ZERO)
                ? other
                : other.equals(ZERO)
                        ? this
                        : new Text(within(SUM) + " + " + other.within(other.text.startsWith("-") ? PRODUCT : SUM), SUM);
    }

    Text minus(Text other) {
        return other.equals(ZERO)
                ? this
                : new Text((equals(ZERO) ? "-" : within(SUM) + " - ") + other.within(PRODUCT), SUM);
    }

    Text times(Text other) {
        return equals(ONE)
                ? other
                : other.equals(ONE) ? this : new Text(within(PRODUCT) + "*" + other.within(PRODUCT), PRODUCT);
    }

    Text over(Text other) {
        return other.equals(ONE) ? this : new Text(within(PRODUCT) + "/" + other.within(POWER), PRODUCT);
    }

    Text power(Text other) {
        return new Text(within(ATOM) + "^" + other.within(ATOM), POWER);
    }

    Text compare(String sign, Text other) {
        return new Text(within(SUM) + " " + sign + " " + other.within(SUM), COMPARISON);
    }

    /** Returns 1 where this is true, and otherwise 0. */
    Text truth() {
        return binding == COMPARISON ? this : compare("!=", ZERO);
    }

    Formula formula() {
        return Formula.parse(text);
    }

    private String within(int needed) {
        return binding < needed ? "(" + text + ")" : text;
    }
}
