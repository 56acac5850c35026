/** The figures that sum up a run, and what becomes of them after its end. */
@NullMarked
package org.epihelm.analysis.outcomes;

import org.jspecify.annotations.NullMarked;
