package org.epihelm.report.headline;

import java.util.List;
import java.util.stream.IntStream;
import org.epihelm.Internal;
import org.epihelm.model.Project;

/** The controls that are switched on, and so have a plan to show. */
@Internal
public final class ActiveControls {
    private ActiveControls() {}

    /** Returns their places among the project's controls. */
    public static List<Integer> of(Project project) {
        return IntStream.range(0, project.controls().size())
                .filter(j -> project.controls().get(j).enabled())
                .boxed()
                .toList();
    }
}
