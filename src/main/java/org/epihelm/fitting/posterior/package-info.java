/** The posterior of a project's estimates: its unknowns, its density, its draws, and how they are saved. */
@NullMarked
package org.epihelm.fitting.posterior;

import org.jspecify.annotations.NullMarked;
