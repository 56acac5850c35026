/** What charts and other figures are drawn with. */
@NullMarked
package org.epihelm.report.chart;

import org.jspecify.annotations.NullMarked;
