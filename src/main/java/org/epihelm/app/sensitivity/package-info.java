/** The Sensitivity tab: indices, families of curves, the heat map and uncertainty. */
@NullMarked
package org.epihelm.app.sensitivity;

import org.jspecify.annotations.NullMarked;
