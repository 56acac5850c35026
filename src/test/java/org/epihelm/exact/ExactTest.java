package org.epihelm.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.epihelm.formula.Expression;
import org.epihelm.formula.Formula;
import org.junit.jupiter.api.Test;

class ExactTest {
    private final FunctionField field = new FunctionField(16, new Budget(() -> false));
    private static final List<String> IDS = List.of("a", "b", "c", "p");

    private RationalFunction read(String text) {
        return Formula.parse(text).fold(field::of, name -> field.variable(name.id()), field::apply);
    }

    @Test
    void cancelsCommonFactorsAndTakesDecimalsExactly() {
        assertThat(read("(a^2 - b^2)/(a - b)")).isEqualTo(read("a + b"));
        assertThat(read("(6*a + 4)/(3*a + 2)")).isEqualTo(read("2"));
        assertThat(read("0.1 + 0.2 - 0.3").isZero()).isTrue();
    }

    @Test
    void findsEveryFactorOfARandomProduct() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 60; trial++) {
            // Each is irreducible, being linear in one variable with coprime coefficients.
            List<RationalFunction> factors = Stream.generate(() ->
                            read(random.nextInt(1, 5) + "*" + IDS.get(random.nextInt(2)) + "*c^" + random.nextInt(3)
                                    + " + p^" + random.nextInt(1, 3) + " - " + random.nextInt(1, 4)))
                    .limit(3)
                    .toList();
            RationalFunction product = factors.stream().reduce(field.of(-6), RationalFunction::times);
            RationalFunction.Factorisation found = product.factorisation();
            assertThat(found.powers().values().stream().mapToInt(power -> power).sum())
                    .isEqualTo(3);
            assertThat(found.powers().entrySet().stream()
                            .map(one -> one.getKey().power(one.getValue()))
                            .reduce(found.constant(), RationalFunction::times))
                    .isEqualTo(product);
        }
    }

    @Test
    void aShareHasASignOnlyOnceItIsBounded() {
        Signs positive = new Signs(field).with(IDS, Sign.POSITIVE);
        Signs share = positive.assuming(read("1 - p"), true).orElseThrow();
        assertThat(positive.of(read("a*(1 - p) + b"))).isEqualTo(Sign.UNKNOWN);
        assertThat(share.of(read("a*(1 - p^2) + b"))).isEqualTo(Sign.POSITIVE);
        assertThat(share.of(read("1 - 2*p"))).isEqualTo(Sign.UNKNOWN);
        assertThat(positive.assuming(read("1 - p"), false).orElseThrow().of(read("a*(1 - p)")))
                .isEqualTo(Sign.NON_NEGATIVE);
    }

    @Test
    void aProvedSignAndAPrintedFormulaHoldAtRandomValues() {
        SplittableRandom random = new SplittableRandom(2);
        Signs signs = new Signs(field)
                .with(IDS, Sign.POSITIVE)
                .assuming(read("1 - p"), true)
                .orElseThrow()
                .assuming(read("a - b"), true)
                .orElseThrow();
        Printer printer = new Printer(signs, Set.of("c"));
        printer.nameSum(read("a + b + 0.3"), "k");
        int proved = 0;
        for (int trial = 0; trial < 300; trial++) {
            String text = formula(random, 3);
            Sign sign = signs.of(read(text));
            Expression written = printer.write(read(text));
            proved += sign.isStrict() ? 1 : 0;
            double b = Math.exp(random.nextDouble(-2, 2));
            Map<String, Double> values = new HashMap<>(Map.of(
                    "b",
                    b,
                    "a",
                    b * Math.exp(random.nextDouble(2)),
                    "c",
                    Math.exp(random.nextDouble(-2, 2)),
                    "p",
                    random.nextDouble()));
            values.put("k_1", values.get("a") + b + 0.3);
            double value = Formula.parse(text).evaluate(name -> values.get(name.id()));
            assertThat(written.toFormula().evaluate(name -> values.get(name.id())))
                    .as(text)
                    .isCloseTo(value, within(1e-8 * (1 + Math.abs(value))));
            assertThat(!sign.isStrict() || sign == Sign.of(value)).as(text).isTrue();
        }
        assertThat(proved).isGreaterThan(100);
    }

    @Test
    void workStopsWhenItsBudgetIsSpent() {
        assertThat(field.budget().attempt(1_000, () -> read("((a + b + c + p + 1)^8)^2")))
                .isEmpty();
        assertThat(read("(a + 1)^2")).isEqualTo(read("a^2 + 2*a + 1"));
    }

    private static String formula(SplittableRandom random, int depth) {
        if (depth == 0) {
            return List.of("a", "b", "c", "p", "0.3", "(1 - p)", "(a - b)", "(a + b + 0.3)", "exp(-c)")
                    .get(random.nextInt(9));
        }
        String operator = List.of("+", "+", "*", "*", "/", "-").get(random.nextInt(6));
        return "(" + formula(random, depth - 1) + operator + formula(random, operator.equals("/") ? 0 : depth - 1)
                + ")";
    }
}
