/** The few figures and sentences that people quote. */
@NullMarked
package org.epihelm.report.headline;

import org.jspecify.annotations.NullMarked;
