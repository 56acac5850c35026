package org.epihelm.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.epihelm.Fixtures;
import org.epihelm.analysis.Meter;
import org.epihelm.analysis.TradeOff;
import org.epihelm.control.ClassicSweep;
import org.epihelm.control.Monitor;
import org.epihelm.engine.Engine;
import org.epihelm.files.Resources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ComputationTest {
    private static final String CONTROL = "'controls': [{'id': 'u', 'cost': 'u^2'}], 'objective': {'burden': 'x^2'}";

    @Test
    void theManualsTableHasEveryRefusalAndNoOther() {
        List<String> rows = Stream.of(Computation.values())
                .flatMap(one -> one.rows().stream())
                .map(cells -> "| " + String.join(" | ", cells) + " |")
                .toList();

        assertThat(Resources.text("manual/limits.md")
                        .lines()
                        .filter(line -> line.startsWith("| "))
                        .skip(1))
                .containsExactlyElementsOf(rows);
    }

    /** The table is not a promise beside the code: what it refuses is refused, in its words, and the rest works. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                ", 'events': [{'when': 'x < 0.9', 'set': {'x': 1}}]",
                ", 'events': [{'at': 0.5, 'set': {'x': 1}}]",
                ", 'limits': [{'id': 'l', 'kind': 'total', 'formula': 'u', 'max': 0.1}]"
            })
    void eachComputationWorksOrRefusesAsTheTableSays(String more) {
        Project project = Fixtures.parse(
                "{'format': 2, 'time': {'end': 1}, 'compartments': [{'id': 'x', 'initial': 1}], 'flows': [{'from': 'x', 'rate': 'x + u'}], "
                        + CONTROL + more + "}");
        Engine engine = Engine.of(project);
        Map<Computation, Supplier<Boolean>> runs = Map.of(
                Computation.CLASSIC_SWEEP,
                        () -> engine.classicSweep(ClassicSweep.Options.TEXTBOOK, Monitor.NONE)
                                .converged(),
                Computation.PLAN, () -> engine.plan(Meter.NONE).solution().converged(),
                Computation.STRATEGIES,
                        () -> !TradeOff.curve(project, Meter.NONE).isEmpty());

        runs.forEach((computation, run) -> computation
                .refusal(project)
                .ifPresentOrElse(
                        refusal -> assertThatThrownBy(run::get).hasMessageContaining(refusal),
                        () -> assertThat(run.get()).as(computation.name()).isTrue()));
        assertThat(engine.optimum(Meter.NONE).converged()).isEqualTo(Computation.OPTIMUM.allows(project));
        assertThat(engine.optimum(Meter.NONE).reason())
                .startsWith(Computation.OPTIMUM.refusal(project).orElse(""));
    }
}
