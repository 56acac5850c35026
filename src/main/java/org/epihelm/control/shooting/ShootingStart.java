package org.epihelm.control.shooting;

import java.util.Optional;
import org.epihelm.control.problem.Grid;
import org.epihelm.control.problem.Progress;
import org.epihelm.control.problem.SearchResult;
import org.epihelm.control.problem.WarmStart;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Feature;
import org.epihelm.simulation.Trajectory;

/**
 * Where a converged search with limits ended.
 *
 * @param freshIntervals the size of the grid when it was last built up from an even one
 */
record ShootingStart(
        Dynamics dynamics,
        Grid grid,
        GridIndependentPlan plan,
        GridSolve.Setup setup,
        Trajectory run,
        int freshIntervals,
        boolean isPolished,
        double workSpent)
        implements WarmStart {
    @Override
    public boolean suits(Dynamics other) {
        return dynamics.hasStructureOf(other)
                && Feature.isConstrained(other.project()) == Feature.isConstrained(dynamics.project());
    }

    @Override
    public SearchResult search(Dynamics other, Trajectory uncontrolled, boolean closely, Progress progress) {
        return ShootingSearch.resume(this, closely, other, uncontrolled, progress);
    }

    @Override
    public Optional<SearchResult> estimate(Dynamics other, Trajectory uncontrolled, Progress progress) {
        return QuickEstimate.from(this, other, uncontrolled, progress);
    }
}
