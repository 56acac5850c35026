package org.epihelm.control.problem;

import java.util.function.Supplier;
import org.epihelm.Internal;
import org.epihelm.simulation.Schedule;

/**
 * A search that has gone far enough to show which optimum it is heading for.
 *
 * @param cost on a coarse grid, so it compares only with that of other leads
 * @param finish takes the search to its end
 */
@Internal
public record PartialSearch(double cost, Schedule plan, Supplier<SearchResult> finish) {}
