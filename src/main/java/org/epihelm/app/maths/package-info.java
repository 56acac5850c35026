/**
 * The Maths tab: a replay of the solver, pass by pass.
 */
@NullMarked
package org.epihelm.app.maths;

import org.jspecify.annotations.NullMarked;
