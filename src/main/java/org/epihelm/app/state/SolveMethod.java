package org.epihelm.app.state;

import org.epihelm.control.ClassicSweep;
import org.epihelm.control.Monitor;
import org.epihelm.control.Solution;
import org.epihelm.engine.Engine;
import org.epihelm.model.Project;
import org.jspecify.annotations.Nullable;

/** How the optimal controls are sought. */
public sealed interface SolveMethod {
    SolveMethod SAFEGUARDED = new Safeguarded();

    /** Solves, starting from {@code previous} if the method can use it. */
    Solution solve(Project project, @Nullable Solution previous, Monitor monitor);

    /** EpiHelm's own sweep. */
    record Safeguarded() implements SolveMethod {
        @Override
        public Solution solve(Project project, @Nullable Solution previous, Monitor monitor) {
            return Engine.of(project).localOptimum(previous, monitor);
        }
    }

    /** The textbook sweep, which always starts afresh. */
    record Classic(ClassicSweep.Options options) implements SolveMethod {
        @Override
        public Solution solve(Project project, @Nullable Solution previous, Monitor monitor) {
            return Engine.of(project).classicSweep(options, monitor);
        }
    }
}
