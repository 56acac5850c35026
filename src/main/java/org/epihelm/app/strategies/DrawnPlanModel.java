package org.epihelm.app.strategies;

import java.util.ArrayDeque;
import java.util.Deque;
import org.epihelm.app.page.SavedOption;
import org.epihelm.control.Solution;
import org.jspecify.annotations.Nullable;

/** The schedule that the user draws, with the steps to undo. It is saved with the project. */
final class DrawnPlanModel implements SavedOption {
    private static final int STEPS = 60;
    private static final String ON_THE_OPTIMUM = "optimum\n";

    private record State(DrawnPlan plan, boolean onTheOptimum) {}

    private final Deque<State> earlier = new ArrayDeque<>();
    private @Nullable State state;
    private String restored = "";

    void forget() {
        state = null;
        restored = "";
        earlier.clear();
    }

    /** Returns the plan, which is laid over a solution's run the first time. */
    DrawnPlan over(Solution solution) {
        if (state == null) {
            boolean onTheOptimum = restored.startsWith(ON_THE_OPTIMUM);
            state = fresh(solution, onTheOptimum);
            state.plan().read(restored.substring(onTheOptimum ? ON_THE_OPTIMUM.length() : 0));
        }
        return state.plan();
    }

    void startAgain(Solution solution, boolean onTheOptimum) {
        beginStroke();
        state = fresh(solution, onTheOptimum);
    }

    void beginStroke() {
        if (state != null) {
            earlier.push(new State(state.plan().copy(), state.onTheOptimum()));
        }
    }

    /** Says whether there was a step to take back. */
    boolean undo() {
        boolean possible = !earlier.isEmpty();
        state = possible ? earlier.pop() : state;
        return possible;
    }

    @Override
    public String name() {
        return "Drawing";
    }

    @Override
    public String saved() {
        return state == null
                ? restored
                : (state.onTheOptimum() ? ON_THE_OPTIMUM : "") + state.plan().text();
    }

    @Override
    public void restore(String value) {
        restored = value;
    }

    private static State fresh(Solution solution, boolean onTheOptimum) {
        return new State(
                new DrawnPlan(onTheOptimum ? solution.controlled() : solution.uncontrolled(), STEPS), onTheOptimum);
    }
}
