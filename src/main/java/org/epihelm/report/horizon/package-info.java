/** What happens after the horizon, in words and charts. */
@NullMarked
package org.epihelm.report.horizon;

import org.jspecify.annotations.NullMarked;
