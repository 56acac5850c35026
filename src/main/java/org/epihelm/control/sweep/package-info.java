/**
 * The safeguarded forward–backward sweep, for problems without limits.
 */
@NullMarked
package org.epihelm.control.sweep;

import org.jspecify.annotations.NullMarked;
