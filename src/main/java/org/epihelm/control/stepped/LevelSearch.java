package org.epihelm.control.stepped;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.epihelm.control.problem.PeriodProblem;

/**
 * Puts held controls on their discrete levels: by rounding in several ways, and then by small changes for as long as
 * one helps. The outcome is good, and not proven best.
 */
final class LevelSearch {
    private static final int MOST_ROUNDS = 40;

    /** The free levels are rounded as they are, and raised by these shares of their range, since limits punish too little more than too much. */
    private static final double[] LIFTS = {0, 0.03, 0.07, 0.12, 0.25, 1};

    /** So many of the best roundings are followed up, or just one where there are more levels to choose than the next number. */
    private static final int FOLLOWED_UP = 4;

    private static final int MANY_CHOICES = 120;

    private record Choice(int[][] choices, PeriodProblem.Score score, boolean settled) {}

    private final PeriodProblem problem;
    private final PlanForm form;
    private final List<LevelSequences> levelSets;

    LevelSearch(PeriodProblem problem, PlanForm form, double[] levelsToday) {
        this.problem = problem;
        this.form = form;
        levelSets = form.levelSets().stream()
                .map(levelSet -> new LevelSequences(levelSet, form, problem.grid(), levelsToday))
                .toList();
    }

    /** Starts from the best free levels. Controls that are on no level set keep those. */
    PeriodProblem.Optimum from(double[] free) {
        Set<String> seen = new HashSet<>();
        Comparator<Choice> order = Comparator.comparing(
                        (Choice choice) -> choice.score().breach())
                .thenComparing(choice -> choice.score().cost());
        Choice best = Arrays.stream(LIFTS)
                .mapToObj(lift -> levelSets.stream()
                        .map(levelSet -> levelSet.rounding(free, lift))
                        .toArray(int[][]::new))
                .filter(choices -> seen.add(Arrays.deepToString(choices)))
                .map(choices ->
                        new Choice(choices, problem.score(values(choices, free), PeriodProblem.Score.WORST), false))
                .sorted(order)
                .limit(levelSets.size() * form.periods() > MANY_CHOICES ? 1 : FOLLOWED_UP)
                .map(choice -> improved(choice, free))
                .min(order)
                .orElseThrow();
        return new PeriodProblem.Optimum(values(best.choices(), free), best.settled());
    }

    /** Each round takes the best change in each period. */
    private Choice improved(Choice start, double[] free) {
        Choice best = start;
        Set<String> tried = new HashSet<>();
        for (int round = 0; round < MOST_ROUNDS; round++) {
            boolean moved = false;
            for (int place = 0; place < form.periods() * levelSets.size(); place++) {
                int levelSet = place % levelSets.size();
                int[][] before = best.choices();
                for (int[] sequence : levelSets.get(levelSet).neighbours(before[levelSet], place / levelSets.size())) {
                    int[][] choices = before.clone();
                    choices[levelSet] = sequence;
                    PeriodProblem.Score score = tried.add(Arrays.deepToString(choices))
                            ? problem.score(values(choices, free), best.score())
                            : best.score();
                    if (score.beats(best.score())) {
                        best = new Choice(choices, score, false);
                        moved = true;
                    }
                }
            }
            if (!moved) {
                return new Choice(best.choices(), best.score(), true);
            }
        }
        return best;
    }

    private double[] values(int[][] choices, double[] free) {
        double[] values = free.clone();
        for (int i = 0; i < choices.length; i++) {
            levelSets.get(i).write(choices[i], values);
        }
        return values;
    }
}
