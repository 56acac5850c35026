/** The charts of the overview, and how they are arranged. */
@NullMarked
package org.epihelm.report.overview;

import org.jspecify.annotations.NullMarked;
