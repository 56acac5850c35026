/** Thresholds for models whose rates change: the seasons, and the periodic reproduction number. */
@NullMarked
package org.epihelm.analysis.stability;

import org.jspecify.annotations.NullMarked;
