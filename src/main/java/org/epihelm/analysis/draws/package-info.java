/** Sets of values drawn for the uncertain inputs, and bands over the runs that they give. */
@NullMarked
package org.epihelm.analysis.draws;

import org.jspecify.annotations.NullMarked;
