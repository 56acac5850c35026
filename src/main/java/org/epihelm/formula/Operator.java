package org.epihelm.formula;

/** An operation on one, two or three numbers. A comparison gives 1 or 0, and any non-zero test is true. */
public enum Operator {
    ADD(2),
    SUBTRACT(2),
    MULTIPLY(2),
    DIVIDE(2),
    POWER(2),
    NEGATE(1),
    EXP(1),
    LOG(1),
    SQRT(1),
    ABS(1),
    SIN(1),
    COS(1),
    TANH(1),
    MIN(2),
    MAX(2),
    LESS(2),
    AT_MOST(2),
    GREATER(2),
    AT_LEAST(2),
    EQUAL(2),
    UNEQUAL(2),
    IF(3),
    /** A product that is zero when its first factor is, even if the second is infinite or undefined. */
    GUARDED_MULTIPLY(2),
    FLOOR(1),
    /** The remainder, with the sign of the divisor. */
    MOD(2),
    /** These three work over groups, and are written out before a model runs. Here each acts as for one member. */
    SUM(1),
    /** Its second operand names the group. */
    SUM_OVER(2),
    MIX(2);

    private final int arity;

    Operator(int arity) {
        this.arity = arity;
    }

    int arity() {
        return arity;
    }

    public boolean compares() {
        return switch (this) {
            case LESS, AT_MOST, GREATER, AT_LEAST, EQUAL, UNEQUAL -> true;
            default -> false;
        };
    }

    public double apply(double[] values) {
        double a = values[0];
        double b = arity > 1 ? values[1] : 0;
        return switch (this) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY, MIX -> a * b;
            case FLOOR -> Math.floor(a);
            case MOD -> a - b * Math.floor(a / b);
            case SUM, SUM_OVER -> a;
            case DIVIDE -> a / b;
            case POWER -> Math.pow(a, b);
            case NEGATE -> -a;
            case EXP -> Math.exp(a);
            case LOG -> Math.log(a);
            case SQRT -> Math.sqrt(a);
            case ABS -> Math.abs(a);
            case SIN -> Math.sin(a);
            case COS -> Math.cos(a);
            case TANH -> Math.tanh(a);
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
            case LESS -> Branches.less(a, b);
            case AT_MOST -> Branches.atMost(a, b);
            case GREATER -> Branches.greater(a, b);
            case AT_LEAST -> Branches.atLeast(a, b);
            case EQUAL -> Branches.equal(a, b);
            case UNEQUAL -> Branches.unequal(a, b);
            case IF -> Branches.choose(a, b, values[2]);
            case GUARDED_MULTIPLY -> Branches.guardedMultiply(a, b);
        };
    }
}
