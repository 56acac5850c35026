package org.epihelm.app.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.epihelm.Fixtures;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SolverServiceTest {
    private final Deque<Runnable> background = new ArrayDeque<>();
    private final Deque<Runnable> ui = new ArrayDeque<>();
    private final Document document = new Document(Fixtures.parse(Fixtures.SIR));
    private final List<Double> delivered = new ArrayList<>();
    private long now;
    private final SolverService service = new SolverService(document, new Threads(background::add, ui::add), () -> now);

    @BeforeEach
    void solveTheFirstProject() {
        runAll();
        service.result()
                .addListener((property, was, result) -> result.flatMap(
                                last -> last.project().parameter("beta"))
                        .ifPresent(beta -> delivered.add(beta.value())));
    }

    @Test
    void deliversDuringADragAndSkipsToTheNewestValue() {
        document.beginDrag();
        DoubleStream.of(0.6, 0.7, 0.8).forEach(this::set);
        runAll();
        assertThat(delivered).containsExactly(0.6, 0.8);
    }

    @Test
    void anEstimateDuringADragIsMarkedAndThenChecked() {
        // With x' = u and x at most c, the least of u² + (x − 2)² at the end is c² + (c − 2)².
        document.open(Fixtures.scalar(0, "u", 1, """
                'parameters': [{'id': 'c', 'value': 0.5}],
                'controls': [{'id': 'u', 'min': 0, 'max': 2, 'cost': 'u^2'}],
                'limits': [{'id': 'cap', 'kind': 'peak', 'formula': 'x', 'max': 'c'}],
                'objective': {'final': '(x - 2)^2'}"""), Optional.empty());
        runAll();
        document.beginDrag();
        document.edit(project -> project.withValue("c", 0.6));
        runAll();
        assertThat(service.current().orElseThrow().estimate()).isTrue();
        assertThat(cost()).isCloseTo(2.32, within(1e-2));
        document.endDrag();
        runAll();
        assertThat(service.current().orElseThrow().estimate()).isFalse();
        assertThat(cost()).isCloseTo(2.32, within(2e-4));
    }

    @Test
    void givesUpALongSolveThatIsOvertaken() {
        set(0.6);
        set(0.7);
        now += 5_000_000_000L;
        runAll();
        assertThat(delivered).containsOnly(0.7);
    }

    @Test
    void reportsALagAndCanBeCancelledAndResumed() {
        set(0.6);
        now += 1_000_000_000L;
        background.remove().run();
        ui.remove().run();
        assertThat(service.activity().get()).isInstanceOf(Activity.Lagging.class);
        service.cancel();
        runAll();
        assertThat(service.activity().get()).isInstanceOf(Activity.Cancelled.class);
        assertThat(service.current()).isEmpty();
        service.retry();
        runAll();
        assertThat(delivered).containsOnly(0.6);
    }

    @Test
    void keepsTheLastGoodResultWhenASolveFails() {
        document.edit(project -> project.withEnd(-1));
        runAll();
        assertThat(service.activity().get()).isInstanceOf(Activity.Failed.class);
        assertThat(service.result().get()).isPresent();
        assertThat(service.current()).isEmpty();
        document.undo();
        runAll();
        assertThat(service.activity().get()).isEqualTo(Activity.CURRENT);
    }

    @Test
    void neverShowsAnotherProjectsResultForOneThatFails() {
        set(0.6);
        document.open(Fixtures.scalar(1, "x^2", 2, ""), Optional.empty());
        runAll();
        assertThat(delivered).isEmpty();
        assertThat(service.result().get()).isEmpty();
    }

    @Test
    void aWarmStartDoesNotLeaveItInTheWorseValley() {
        // The valley at x = 2 is the deeper one for k above 1. A warm start stays in it when k falls.
        document.open(Fixtures.scalar(0, "u", 1, """
                'parameters': [{'id': 'k', 'value': 2}],
                'controls': [{'id': 'u', 'min': 0, 'max': 2, 'cost': '1e-6*u^2'}],
                'objective': {'final': '3 - exp(-40*x^2) - k*exp(-40*(x - 2)^2)'}"""), Optional.empty());
        runAll();
        document.beginDrag();
        document.edit(project -> project.withValue("k", 0.5));
        runAll();
        assertThat(cost()).isCloseTo(2.5, within(1e-3));
        document.endDrag();
        runAll();
        assertThat(cost()).isCloseTo(2, within(1e-3));
    }

    @Test
    void equalInputsGiveEqualFiguresHoweverTheyWereReached() {
        set(0.9);
        runAll();
        set(0.6);
        runAll();
        double fromAbove = cost();
        set(0.3);
        runAll();
        set(0.6);
        runAll();
        assertThat(cost()).isEqualTo(fromAbove);
    }

    @Test
    void looksForOtherOptimaAtRestAndShowsEach() {
        document.open(Fixtures.load("suppress-or-mitigate.json"), Optional.empty());
        runAll();
        assertThat(cost()).isCloseTo(192.669, within(0.02));
        service.showOptimum(1);
        runAll();
        assertThat(cost()).isGreaterThan(215);
        assertThat(service.current().orElseThrow().solution().rank()).isEqualTo(1);
        service.showOptimum(0);
        runAll();
        assertThat(cost()).isCloseTo(192.669, within(0.02));
    }

    private double cost() {
        return service.current().orElseThrow().solution().controlled().cost();
    }

    private void set(double beta) {
        document.edit(project -> project.withValue("beta", beta));
    }

    private void runAll() {
        while (!background.isEmpty() || !ui.isEmpty()) {
            (ui.isEmpty() ? background : ui).remove().run();
        }
    }
}
