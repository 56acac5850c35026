/** Comparisons between ways to use the controls. */
@NullMarked
package org.epihelm.analysis.strategies;

import org.jspecify.annotations.NullMarked;
