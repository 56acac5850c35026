/** Forecasts counts with no model. A few simple forecasters are combined on the scale of log(1 + x), and the widths follow their past errors. Their constants were chosen together, by the score of past forecasts. */
@NullMarked
package org.epihelm.surveillance.forecast;

import org.jspecify.annotations.NullMarked;
