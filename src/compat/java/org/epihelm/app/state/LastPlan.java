package org.epihelm.app.state;

import java.util.Optional;
import org.epihelm.Internal;
import org.epihelm.analysis.Meter;
import org.epihelm.analysis.planning.OrderedPlan;
import org.epihelm.engine.Engine;
import org.epihelm.model.Project;
import org.epihelm.report.Study;

/** Gives older programs the plans of a {@link SolverService}. */
@Internal
public final class LastPlan {
    public record Planned(OrderedPlan plan) {}

    private final Optional<Engine> engine;

    LastPlan(SolverService service) {
        engine = service.result().get().map(Result::engine);
    }

    public Planned of(Study study, Meter meter) {
        return of(study.project(), meter);
    }

    public Planned of(Project project, Meter meter) {
        return new Planned(engine.map(known -> known.next(project))
                .orElseGet(() -> Engine.of(project))
                .plan(meter));
    }
}
