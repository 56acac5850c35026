package org.epihelm.analysis.planning;

import java.util.List;
import java.util.Optional;
import org.epihelm.Internal;
import org.epihelm.analysis.Scan;
import org.epihelm.analysis.draws.Draws;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;

/**
 * The plausible futures of a plan.
 *
 * @param seen those that the plan is made for
 * @param unseen others of the same kind, on which its risk is measured. There may be none
 */
@Internal
public record PlanDraws(Draws seen, Draws unseen) {
    public static final int USUAL_COUNT = 200;
    public static final int MOST = 5_000;

    private static final int UNSEEN = 1_000;

    public PlanDraws {
        if (seen.count() < 1 || Math.max(seen.count(), unseen.count()) > MOST) {
            throw new ProjectException(Place.NOWHERE, "A plan takes from 1 to 5,000 draws.");
        }
    }

    /** Lists the project's uncertain values. */
    public static List<Scan> ranges(Project project) {
        return project.evidence().ranges().stream()
                .filter(range -> project.hasValue(range.id()))
                .map(Scan::of)
                .toList();
    }

    public static Optional<PlanDraws> of(Project project) {
        return of(project, USUAL_COUNT, 1);
    }

    /** Returns nothing if no value is uncertain. A posterior has only so many draws, and at least half of them stay unseen. */
    public static Optional<PlanDraws> of(Project project, int count, long seed) {
        List<Scan> ranges = ranges(project);
        if (ranges.isEmpty()) {
            return Optional.empty();
        }
        if (Draws.joint(project, ranges).isEmpty()) {
            return Optional.of(new PlanDraws(
                    Draws.of(project, ranges, Math.max(0, Math.min(count, MOST + 1)), seed),
                    Draws.of(project, ranges, UNSEEN, ~seed)));
        }
        Draws all =
                Draws.of(project, ranges, project.evidence().draws().values().size(), seed);
        int seen = Math.max(0, Math.min(count, (all.count() + 1) / 2));
        return Optional.of(new PlanDraws(all.part(0, seen), all.part(seen, all.count())));
    }
}
