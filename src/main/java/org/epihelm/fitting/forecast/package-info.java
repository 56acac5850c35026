/** Forecasts from a posterior, and how well earlier ones would have done. */
@NullMarked
package org.epihelm.fitting.forecast;

import org.jspecify.annotations.NullMarked;
