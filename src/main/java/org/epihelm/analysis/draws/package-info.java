/** Sets of values drawn for the uncertain inputs, the sampled models that they give, and bands over the runs of those. */
@NullMarked
package org.epihelm.analysis.draws;

import org.jspecify.annotations.NullMarked;
