package org.epihelm.catalogue;

import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.epihelm.Internal;
import org.epihelm.analysis.Meter;
import org.epihelm.engine.Engine;
import org.epihelm.model.Project;
import org.epihelm.report.Page;
import org.epihelm.report.Study;
import org.epihelm.theory.Theory;

/**
 * What an analysis works from.
 *
 * @param optimum gives the study of the optimum. During a drag, the window has one that is not final
 * @param chosen the value of each option. One that is left out has its suggested value
 * @param soFar hears of a page that can be shown while the rest is worked out
 */
@Internal
public record Request(
        Engine engine,
        Supplier<Study> optimum,
        Map<Option<?>, Object> chosen,
        Meter meter,
        boolean dragging,
        Consumer<Page> soFar) {
    public Request(Engine engine, Supplier<Study> optimum, Map<Option<?>, Object> chosen, Meter meter) {
        this(engine, optimum, chosen, meter, false, page -> {});
    }

    public static Request of(Engine engine, Map<Option<?>, Object> chosen, Meter meter) {
        return new Request(engine, () -> Study.optimum(engine, meter), chosen, meter);
    }

    /** Adds theory to a page of numbers, which is shown alone while that is derived. No derivation starts during a drag. */
    Page withTheory(Page numbers, Function<Theory, Page> whole) {
        return engine.knownTheory(meter).map(whole).orElseGet(() -> {
            if (dragging) {
                return numbers;
            }
            soFar.accept(numbers);
            return whole.apply(engine.theory(meter));
        });
    }

    Project project() {
        return engine.project();
    }

    @SuppressWarnings("unchecked") // Each value was read by its own option, or by that option's field.
    <T> T get(Option<T> option) {
        return chosen.containsKey(option) ? (T) chosen.get(option) : option.suggested(project());
    }
}
