/** What a search found besides the best plan: the other optima in words, figures and charts. */
@NullMarked
package org.epihelm.report.optima;

import org.jspecify.annotations.NullMarked;
