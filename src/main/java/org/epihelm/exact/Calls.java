package org.epihelm.exact;

import java.util.List;
import java.util.function.Function;
import org.epihelm.formula.Operator;

/** The calculus of the functions that are not rational. */
final class Calls {
    private Calls() {}

    /** {@code self} is the variable that stands for the call. */
    static RationalFunction derivative(RationalFunction self, FunctionField.Call call, String id) {
        FunctionField field = self.field;
        List<RationalFunction> slopes = call.arguments().stream()
                .map(argument -> argument.derivative(id))
                .toList();
        if (slopes.stream().allMatch(RationalFunction::isZero)) {
            return slopes.get(0);
        }
        RationalFunction a = call.arguments().get(0);
        RationalFunction b = call.arguments().get(slopes.size() - 1);
        RationalFunction da = slopes.get(0);
        RationalFunction db = slopes.get(slopes.size() - 1);
        return switch (call.operator()) {
            case EXP -> da.times(self);
            case LOG -> da.over(a);
            case SQRT -> da.over(self.plus(self));
            case SIN -> da.times(field.apply(Operator.COS, List.of(a)));
            case COS -> da.times(field.apply(Operator.SIN, List.of(a))).negated();
            case TANH -> da.times(field.of(1).minus(self.power(2)));
            case POWER ->
                self.times(
                        da.times(b).over(a).plus(db.isZero() ? db : db.times(field.apply(Operator.LOG, List.of(a)))));
            case ABS -> choose(a, field.of(0), da.negated(), da);
            case MIN -> choose(a, b, da, db);
            case MAX -> choose(a, b, db, da);
            case IF -> field.apply(Operator.IF, List.of(a, slopes.get(1), db));
            case MOD, FLOOR -> throw new ArithmeticException("A rate is not continuous.");
            // What is left are comparisons, which are flat.
            default -> field.of(0);
        };
    }

    /** Returns the sign of a call, from those of its arguments. */
    static Sign sign(FunctionField.Call call, Function<RationalFunction, Sign> signs) {
        List<Sign> each = call.arguments().stream().map(signs).toList();
        Sign a = each.get(0);
        Sign b = each.get(each.size() - 1);
        return switch (call.operator()) {
            case EXP -> Sign.POSITIVE;
            case SQRT, POWER -> a.isNonNegative() ? a.or(Sign.POSITIVE) : Sign.UNKNOWN;
            case ABS -> a.squared();
            case TANH -> a;
            case LOG ->
                signs.apply(call.arguments()
                        .get(0)
                        .minus(call.arguments().get(0).field.of(1)));
            case MIN -> a.or(b);
            case MAX ->
                a == Sign.POSITIVE || b == Sign.POSITIVE
                        ? Sign.POSITIVE
                        : a.isNonNegative() || b.isNonNegative() ? Sign.NON_NEGATIVE : a.or(b);
            case IF -> each.get(1).or(b);
            case SIN, COS, MOD, FLOOR -> Sign.UNKNOWN;
            default -> Sign.NON_NEGATIVE;
        };
    }

    static boolean isSmooth(
            Operator operator, List<RationalFunction> operands, Function<RationalFunction, Sign> signs) {
        RationalFunction a = operands.get(0);
        return switch (operator) {
            case EXP, SIN, COS, TANH -> true;
            case SQRT, POWER, LOG -> signs.apply(a) == Sign.POSITIVE;
            case ABS -> signs.apply(a).isStrict();
            case IF -> a.isConstant();
            case MOD, FLOOR -> false;
            default -> signs.apply(a.minus(operands.get(1))).isStrict();
        };
    }

    /** Makes a call, or takes its branch where a strict sign decides that. */
    static RationalFunction resolved(
            Operator operator, List<RationalFunction> operands, Function<RationalFunction, Sign> signs) {
        RationalFunction a = operands.get(0);
        RationalFunction b = operands.get(operands.size() - 1);
        if (operator == Operator.POWER && a.isZero() && signs.apply(b) == Sign.POSITIVE) {
            return a;
        }
        Sign order = operator.compares() || operator == Operator.MIN || operator == Operator.MAX
                ? signs.apply(a.minus(b))
                : Sign.UNKNOWN;
        if (!order.isStrict()) {
            return a.field.apply(operator, operands);
        }
        double chosen = operator.apply(order == Sign.POSITIVE ? new double[] {1, 0} : new double[] {0, 1});
        return operator.compares() ? a.field.of(chosen) : (chosen == 1) == (order == Sign.POSITIVE) ? a : b;
    }

    private static RationalFunction choose(
            RationalFunction a, RationalFunction b, RationalFunction ifLess, RationalFunction otherwise) {
        return a.field.apply(Operator.IF, List.of(a.field.apply(Operator.LESS, List.of(a, b)), ifLess, otherwise));
    }
}
