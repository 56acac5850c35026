package org.epihelm.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import org.epihelm.Fixtures;
import org.epihelm.analysis.Meter;
import org.epihelm.analysis.planning.OrderedPlan;
import org.epihelm.model.Project;
import org.epihelm.model.Range;
import org.epihelm.publishing.Report;
import org.epihelm.simulation.Cancellation;
import org.junit.jupiter.api.Test;

class EngineTest {
    /** x falls at u, from today at 1. The least of ∫u² + 3x(4)² has u = 0.6 throughout, and costs 1.2. */
    private final Project project = Fixtures.parse("""
            {'format': 2, 'time': {'end': 4, 'now': 1}, 'compartments': [{'id': 'x', 'initial': 'a'}], 'parameters': [{'id': 'a', 'value': 2}],
             'controls': [{'id': 'u', 'cost': 'u^2'}], 'flows': [{'from': 'x', 'rate': 'u'}], 'objective': {'final': '3*x^2'}}""");

    private final Project uncertain = project.with(draft -> draft.ranges.add(new Range("a", 1, 3)));

    @Test
    void aTodayAloneDoesNotReplaceTheOptimum() {
        Recommendation advised = Engine.of(project).recommendation(Meter.NONE);

        assertThat(advised.plan()).isEmpty();
        assertThat(advised.solution().controlled().cost()).isCloseTo(1.2, within(1e-6));
        assertThat(Report.of(Engine.of(project), Set.of(), Meter.NONE)
                        .solution()
                        .controlled()
                        .cost())
                .isEqualTo(advised.solution().controlled().cost());
    }

    @Test
    void withUncertainValuesTooThePlanIsRecommended() {
        // The variance of a, 1/3, adds three times itself to the mean cost.
        assertThat(Engine.of(uncertain)
                        .recommendation(Meter.NONE)
                        .plan()
                        .orElseThrow()
                        .meanCost())
                .isCloseTo(2.2, within(5e-3));
    }

    @Test
    void aResultIsComputedOnceAndOutlivesAnEditThatIsUndone() {
        Engine engine = Engine.of(uncertain);
        OrderedPlan plan = engine.plan(Meter.NONE);
        Engine edited = engine.next(uncertain.withEnd(5));

        assertThat(edited.plan(Meter.NONE)).isNotSameAs(plan);
        assertThat(edited.next(uncertain).plan(Meter.NONE)).isSameAs(plan);
    }

    @Test
    void cancelledWorkIsNotKept() {
        Engine engine = Engine.of(project);

        assertThatThrownBy(() -> engine.optimum(() -> true)).isInstanceOf(CancellationException.class);
        assertThat(engine.optimum(Meter.NONE).converged()).isTrue();
    }

    @Test
    void aThreadThatWaitsForAnothersWorkCanBeCancelled() {
        Cache<String> cache = new Cache<>(1);
        CompletableFuture<Boolean> begun = new CompletableFuture<>();
        CompletableFuture<String> work = new CompletableFuture<>();
        CompletableFuture<String> first =
                CompletableFuture.supplyAsync(() -> cache.get("key", Cancellation.NEVER, () -> {
                    begun.complete(true);
                    return work.join();
                }));
        begun.join();

        assertThatThrownBy(() -> cache.get("key", () -> true, () -> "second"))
                .isInstanceOf(CancellationException.class);
        work.complete("first");
        assertThat(first.join()).isEqualTo(cache.get("key", Cancellation.NEVER, () -> "third"));
    }
}
