/**
 * Adaptive integration of a model under given controls, stiff or not, and the costates that run back through it.
 */
@NullMarked
package org.epihelm.simulation;

import org.jspecify.annotations.NullMarked;
