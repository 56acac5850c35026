/**
 * A primal–dual interior-point method for problems in stages. It knows nothing of epidemics: it sees only a
 * {@link org.epihelm.optimisation.StagedProblem}.
 */
@NullMarked
package org.epihelm.optimisation;

import org.jspecify.annotations.NullMarked;
