package org.epihelm.analysis.symbolic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.formula.Expression;
import org.epihelm.formula.Formula;
import org.epihelm.formula.FormulaText;
import org.epihelm.formula.Operator;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.model.groups.GroupedModels;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads the printed equations back, and holds them against the compiled gradient of the written-out model. */
class IndexedDerivationTest {
    private final Map<String, Double> values = new HashMap<>();
    private Project project;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sum(harm*I)",
                "sum(I)^2/sum(S + R) + sum(I_elder^2)/1000",
                "sum(sum(I, town)^2*harm)/1e4 + sum(force*mix(C, S))"
            })
    void theCostatesAreMinusTheGradientOfTheHamiltonian(String burden) {
        project = GroupedModels.towns("sum(harm*I)", burden);
        Dynamics dynamics = Dynamics.of(project);
        SplittableRandom random = new SplittableRandom(3);
        double[] state = random.doubles(dynamics.size(), 100, 9000).toArray();
        double[] controls = random.doubles(dynamics.controls(), 0, 0.5).toArray();
        double[] weights =
                random.doubles(dynamics.size() + dynamics.totals(), -3, 3).toArray();
        weights[dynamics.size() + Dynamics.COST] = 1;
        for (int i = 0; i < state.length; i++) {
            values.put(project.compartments().get(i).id(), state[i]);
            values.put("lambda_" + project.compartments().get(i).id(), weights[i]);
        }
        IntStream.range(0, controls.length)
                .forEach(j -> values.put(project.controls().get(j).id(), controls[j]));
        project.parameters().forEach(parameter -> values.put(parameter.id(), parameter.value()));
        values.put("eta_doses", weights[dynamics.size() + Dynamics.FIRST_LIMIT]);
        double[] gradient = new double[state.length + controls.length];
        dynamics.fieldPullback(0, state, controls, weights, gradient);

        IndexedDerivation derivation = IndexedDerivation.of(project.stated()).orElseThrow();
        for (int i = 0; i < state.length; i++) {
            String[] id = project.compartments().get(i).id().split("_", -1);
            assertThat(read(derivation.costateChange(id[0]), Map.of("a", id[1], "i", id[2])))
                    .isCloseTo(-gradient[i], within(1e-8 * (1 + Math.abs(gradient[i]))));
        }
        // The Hamiltonian is quadratic in v, with a second derivative of 6000 times the people.
        assertThat(read(derivation.law(project.stated().controls().get(0)).expression(), Map.of("a", "adult")))
                .isCloseTo(controls[1] - gradient[state.length + 1] / (6000 * 200000.0), within(1e-9));
    }

    private double read(Expression printed, Map<String, String> indices) {
        return Formula.parse(printed.toString().replace('\'', 'X'))
                .<ToDoubleFunction<Map<String, String>>>fold(
                        number -> at -> number,
                        name -> at -> value(name.id(), at),
                        index -> at -> index.id().length() * (index.id().startsWith("a") ? 1 : -1),
                        (operator, parts) -> at -> operator == Operator.SUM_OVER
                                ? sum(parts.get(0), (int) parts.get(1).applyAsDouble(at), at)
                                : FormulaText.apply(
                                                operator,
                                                parts.stream()
                                                        .map(part -> FormulaText.number(part.applyAsDouble(at)))
                                                        .toList())
                                        .toFormula()
                                        .evaluate(name -> 0))
                .applyAsDouble(indices);
    }

    /** The index is coded by its length, with the sign for its group. */
    private double sum(ToDoubleFunction<Map<String, String>> body, int code, Map<String, String> indices) {
        return project.stated().groups().get(code > 0 ? 0 : 1).members().stream()
                .mapToDouble(member -> {
                    Map<String, String> at = new HashMap<>(indices);
                    at.put((code > 0 ? "a" : "i") + "X".repeat(Math.abs(code) - 1), member.id());
                    return body.applyAsDouble(at);
                })
                .sum();
    }

    private double value(String symbol, Map<String, String> indices) {
        List<String> parts = Stream.of(symbol.split("_"))
                .map(part -> indices.getOrDefault(part, part))
                .toList();
        return parts.get(0).equals(IndexedDerivation.DELTA)
                ? (parts.get(1).equals(parts.get(2)) ? 1 : 0)
                : value(String.join("_", parts));
    }

    private double value(String id) {
        return project.definition(id)
                .map(item -> item.formula().evaluate(name -> value(name.id())))
                .orElseGet(() -> values.get(id));
    }
}
