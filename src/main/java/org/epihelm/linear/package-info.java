/** Arithmetic on rows of numbers, for the inner loops of other layers. */
@NullMarked
package org.epihelm.linear;

import org.jspecify.annotations.NullMarked;
