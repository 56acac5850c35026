/** Where searches start: one local search, and the search for other optima from many starts. */
@NullMarked
package org.epihelm.control.starts;

import org.jspecify.annotations.NullMarked;
