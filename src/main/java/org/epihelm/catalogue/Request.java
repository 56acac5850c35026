package org.epihelm.catalogue;

import java.util.Map;
import java.util.function.Supplier;
import org.epihelm.Internal;
import org.epihelm.analysis.Meter;
import org.epihelm.engine.Engine;
import org.epihelm.model.Project;
import org.epihelm.report.Study;

/**
 * What an analysis works from.
 *
 * @param optimum gives the study of the optimum. During a drag, the window has one that is not final
 * @param chosen the value of each option. One that is left out has its suggested value
 */
@Internal
public record Request(Engine engine, Supplier<Study> optimum, Map<Option<?>, Object> chosen, Meter meter) {
    public static Request of(Engine engine, Map<Option<?>, Object> chosen, Meter meter) {
        return new Request(engine, () -> Study.optimum(engine, meter), chosen, meter);
    }

    Project project() {
        return engine.project();
    }

    @SuppressWarnings("unchecked") // Each value was read by its own option, or by that option's field.
    <T> T get(Option<T> option) {
        return chosen.containsKey(option) ? (T) chosen.get(option) : option.suggested(project());
    }
}
