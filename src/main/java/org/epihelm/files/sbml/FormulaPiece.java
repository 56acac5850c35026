package org.epihelm.files.sbml;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epihelm.formula.Formula;

/** A piece of a formula, which knows when it needs brackets. */
record FormulaPiece(String text, int binding) {
    static final int COMPARISON = 0;
    static final int SUM = 1;
    static final int PRODUCT = 2;
    static final int POWER = 3;
    static final int ATOM = 4;
    static final FormulaPiece ZERO = of(0);
    static final FormulaPiece ONE = of(1);

    /** Function definitions are written out where they are called, and can grow without bound. */
    private static final int LONGEST = 100_000;

    FormulaPiece {
        if (text.length() > LONGEST) {
            throw Refusal.unsupported("the model", "a formula longer than " + LONGEST + " characters");
        }
    }

    static FormulaPiece of(double value) {
        if (!Double.isFinite(value)) {
            return new FormulaPiece(Double.isNaN(value) ? "(0/0)" : value > 0 ? "(1/0)" : "(-1/0)", ATOM);
        }
        return new FormulaPiece(Formula.of(value).text(), value < 0 ? SUM : ATOM);
    }

    static FormulaPiece name(String id) {
        return new FormulaPiece(id, ATOM);
    }

    static FormulaPiece call(String function, FormulaPiece... arguments) {
        return new FormulaPiece(
                Stream.of(arguments).map(FormulaPiece::text).collect(Collectors.joining(", ", function + "(", ")")),
                ATOM);
    }

    FormulaPiece plus(FormulaPiece other) {
        return equals(ZERO)
                ? other
                : other.equals(ZERO)
                        ? this
                        : new FormulaPiece(
                                within(SUM) + " + " + other.within(other.text.startsWith("-") ? PRODUCT : SUM), SUM);
    }

    FormulaPiece minus(FormulaPiece other) {
        return other.equals(ZERO)
                ? this
                : new FormulaPiece((equals(ZERO) ? "-" : within(SUM) + " - ") + other.within(PRODUCT), SUM);
    }

    FormulaPiece times(FormulaPiece other) {
        return equals(ONE)
                ? other
                : other.equals(ONE) ? this : new FormulaPiece(within(PRODUCT) + "*" + other.within(PRODUCT), PRODUCT);
    }

    FormulaPiece over(FormulaPiece other) {
        return other.equals(ONE) ? this : new FormulaPiece(within(PRODUCT) + "/" + other.within(POWER), PRODUCT);
    }

    FormulaPiece power(FormulaPiece other) {
        return new FormulaPiece(within(ATOM) + "^" + other.within(ATOM), POWER);
    }

    FormulaPiece compare(String sign, FormulaPiece other) {
        return new FormulaPiece(within(SUM) + " " + sign + " " + other.within(SUM), COMPARISON);
    }

    /** Returns 1 where this is true, and otherwise 0. */
    FormulaPiece truth() {
        return binding == COMPARISON ? this : compare("!=", ZERO);
    }

    Formula formula() {
        return Formula.parse(text);
    }

    private String within(int needed) {
        return binding < needed ? "(" + text + ")" : text;
    }
}
