/**
 * What every search shares: the grid of unknowns, plans to start from, the count of work, and the form of an answer.
 */
@NullMarked
package org.epihelm.control.problem;

import org.jspecify.annotations.NullMarked;
