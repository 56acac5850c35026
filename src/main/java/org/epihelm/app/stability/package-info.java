/** The Stability tab: equilibria, thresholds, the bifurcation diagram and phase portraits. */
@NullMarked
package org.epihelm.app.stability;

import org.jspecify.annotations.NullMarked;
