/** A model's analysis in symbols: positivity, equilibria, R₀, stability and the existence of an optimal control. Each claim is proved, and then tried at random values. */
@NullMarked
package org.epihelm.theory;

import org.jspecify.annotations.NullMarked;
