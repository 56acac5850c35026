/**
 * The best controls for a project: the solver, stepped plans, and the classic sweep. The packages below it hold the parts.
 */
@NullMarked
package org.epihelm.control;

import org.jspecify.annotations.NullMarked;
