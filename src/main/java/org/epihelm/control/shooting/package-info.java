/**
 * Problems with limits, stated by multiple shooting and solved by the interior-point method on ever finer grids.
 */
@NullMarked
package org.epihelm.control.shooting;

import org.jspecify.annotations.NullMarked;
