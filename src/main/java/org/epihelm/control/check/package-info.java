/**
 * What "converged" means, and the reading of limits from a tight run.
 */
@NullMarked
package org.epihelm.control.check;

import org.jspecify.annotations.NullMarked;
