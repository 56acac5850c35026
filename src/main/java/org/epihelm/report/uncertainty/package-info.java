/** Pages on what data say and leave open: growth, the posterior, forecasts and their test. */
@NullMarked
package org.epihelm.report.uncertainty;

import org.jspecify.annotations.NullMarked;
