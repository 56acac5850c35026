package org.epihelm.control.stepped;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.epihelm.control.problem.PeriodProblem;

/**
 * Puts held controls on the rungs of their ladders: by rounding in several ways, and then by small changes for as long as
 * one helps. The outcome is good, and not proven best.
 */
final class LevelSearch {
    private static final int MOST_ROUNDS = 40;

    /** The free levels are rounded as they are, and raised by these shares of their range, since limits punish too little more than too much. */
    private static final double[] LIFTS = {0, 0.03, 0.07, 0.12, 0.25, 1};

    /** So many of the best roundings are followed up, or just one where there are more rungs to choose than the next number. */
    private static final int FOLLOWED_UP = 4;

    private static final int MANY_CHOICES = 120;

    private record Choice(int[][] rungs, PeriodProblem.Score score, boolean settled) {}

    private final PeriodProblem problem;
    private final PlanForm form;
    private final List<LevelSequences> ladders;

    LevelSearch(PeriodProblem problem, PlanForm form, double[] levelsToday) {
        this.problem = problem;
        this.form = form;
        ladders = form.ladders().stream()
                .map(ladder -> new LevelSequences(ladder, form, problem.grid(), levelsToday))
                .toList();
    }

    /** Starts from the best free levels. Controls that are on no ladder keep those. */
    PeriodProblem.Optimum from(double[] free) {
        Set<String> seen = new HashSet<>();
        Comparator<Choice> order = Comparator.comparing(
                        (Choice choice) -> choice.score().breach())
                .thenComparing(choice -> choice.score().cost());
        Choice best = Arrays.stream(LIFTS)
                .mapToObj(lift -> ladders.stream()
                        .map(ladder -> ladder.rounding(free, lift))
                        .toArray(int[][]::new))
                .filter(rungs -> seen.add(Arrays.deepToString(rungs)))
                .map(rungs -> new Choice(rungs, problem.score(values(rungs, free), PeriodProblem.Score.WORST), false))
                .sorted(order)
                .limit(ladders.size() * form.periods() > MANY_CHOICES ? 1 : FOLLOWED_UP)
                .map(choice -> improved(choice, free))
                .min(order)
                .orElseThrow();
        return new PeriodProblem.Optimum(values(best.rungs(), free), best.settled());
    }

    /** Each round takes the best change in each period. */
    private Choice improved(Choice start, double[] free) {
        Choice best = start;
        Set<String> tried = new HashSet<>();
        for (int round = 0; round < MOST_ROUNDS; round++) {
            boolean moved = false;
            for (int place = 0; place < form.periods() * ladders.size(); place++) {
                int ladder = place % ladders.size();
                int[][] before = best.rungs();
                for (int[] sequence : ladders.get(ladder).neighbours(before[ladder], place / ladders.size())) {
                    int[][] rungs = before.clone();
                    rungs[ladder] = sequence;
                    PeriodProblem.Score score = tried.add(Arrays.deepToString(rungs))
                            ? problem.score(values(rungs, free), best.score())
                            : best.score();
                    if (score.beats(best.score())) {
                        best = new Choice(rungs, score, false);
                        moved = true;
                    }
                }
            }
            if (!moved) {
                return new Choice(best.rungs(), best.score(), true);
            }
        }
        return best;
    }

    private double[] values(int[][] rungs, double[] free) {
        double[] values = free.clone();
        for (int i = 0; i < rungs.length; i++) {
            ladders.get(i).write(rungs[i], values);
        }
        return values;
    }
}
