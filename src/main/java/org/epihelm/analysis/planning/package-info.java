/** A plan that can be ordered from today, how it fares in the plausible futures, and what else could be done about the doubt. */
@NullMarked
package org.epihelm.analysis.planning;

import org.jspecify.annotations.NullMarked;
