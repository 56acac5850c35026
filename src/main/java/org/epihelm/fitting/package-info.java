/** Estimates a model's values from data: likelihoods, their maxima, and intervals. */
@NullMarked
package org.epihelm.fitting;

import org.jspecify.annotations.NullMarked;
