/** Reported counts with no model: the check of a series, and below it their forecast. */
@NullMarked
package org.epihelm.surveillance;

import org.jspecify.annotations.NullMarked;
