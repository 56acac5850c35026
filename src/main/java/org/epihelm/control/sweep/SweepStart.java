package org.epihelm.control.sweep;

import java.util.List;
import org.epihelm.control.problem.Grid;
import org.epihelm.control.problem.InitialGuess;
import org.epihelm.control.problem.Progress;
import org.epihelm.control.problem.SearchResult;
import org.epihelm.control.problem.WarmStart;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Feature;
import org.epihelm.simulation.Schedule;
import org.epihelm.simulation.Trajectory;

/**
 * Where a converged sweep ended.
 *
 * @param freshIntervals the size of the grid when it was last built up from an even one
 * @param tolerance the tolerance of the sweeps that the problem turned out to need
 */
record SweepStart(
        Dynamics dynamics, Grid grid, Schedule schedule, int freshIntervals, double tolerance, double typicalCost)
        implements WarmStart {
    @Override
    public boolean suits(Dynamics other) {
        return dynamics.hasStructureOf(other) && !Feature.isConstrained(other.project());
    }

    @Override
    public SearchResult search(Dynamics other, Trajectory uncontrolled, boolean closely, Progress progress) {
        SweepSearch search =
                new SweepSearch(other, typicalCost, this, List.of(InitialGuess.following(schedule)), progress);
        return (closely ? search.closely() : search).run();
    }
}
