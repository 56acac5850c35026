/**
 * What a model says beyond its curves: reproduction numbers, equilibria, stability and headline figures.
 */
@NullMarked
package org.epihelm.analysis;

import org.jspecify.annotations.NullMarked;
