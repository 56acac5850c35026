package org.epihelm.formula;

/** The operators that branch. Compiled formulas call them by name, which keeps the generated code free of jumps. */
final class Branches {
    private Branches() {}

    static double less(double a, double b) {
        return a < b ? 1 : 0;
    }

    static double atMost(double a, double b) {
        return a <= b ? 1 : 0;
    }

    static double greater(double a, double b) {
        return a > b ? 1 : 0;
    }

    static double atLeast(double a, double b) {
        return a >= b ? 1 : 0;
    }

    static double equal(double a, double b) {
        return a == b ? 1 : 0;
    }

    static double unequal(double a, double b) {
        return a != b ? 1 : 0;
    }

    static double choose(double test, double yes, double no) {
        return test != 0 ? yes : no;
    }

    static double guardedMultiply(double guard, double factor) {
        return guard == 0 ? 0 : guard * factor;
    }
}
