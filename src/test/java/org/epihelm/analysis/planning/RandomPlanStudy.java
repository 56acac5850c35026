package org.epihelm.analysis.planning;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.epihelm.control.RandomProblems;
import org.epihelm.control.Solution;
import org.epihelm.model.Project;
import org.epihelm.model.Range;

/** Plans so many of the random problems from a today, for 60 draws of their transmission and at a risk of 10%. */
public final class RandomPlanStudy {
    private RandomPlanStudy() {}

    static Project problem(int seed) {
        Project given = RandomProblems.of(seed);
        double beta = given.value("beta");
        return given.with(draft -> {
            draft.time = draft.time.withNow(Math.rint(draft.time.end() * (seed % 3) / 25));
            draft.planning = draft.planning.withReviews(Math.ceil(draft.time.ahead() / 20), List.of());
            draft.ranges.add(new Range("beta", 0.9 * beta, 1.1 * beta));
        });
    }

    public static void main(String[] args) {
        Map<Solution.Status, Integer> counts = new EnumMap<>(Solution.Status.class);
        for (int seed = args.length > 1 ? Integer.parseInt(args[1]) : 0; seed < Integer.parseInt(args[0]); seed++) {
            long began = System.nanoTime();
            OrderedPlan plan = Waves.plan(problem(seed), 60);
            counts.merge(plan.solution().status(), 1, Integer::sum);
            System.out.printf(
                    Locale.ROOT,
                    "%d %s %s: cost %.5g, %d broken, %.1f s%n",
                    seed,
                    RandomProblems.kind(seed),
                    plan.solution().status(),
                    plan.meanCost(),
                    plan.doubt().orElseThrow().seen().risk().hits(),
                    (System.nanoTime() - began) / 1e9);
        }
        System.out.println(counts);
    }
}
