/** The solver: one local search, and the search for other optima from many starts. */
@NullMarked
package org.epihelm.control.search;

import org.jspecify.annotations.NullMarked;
