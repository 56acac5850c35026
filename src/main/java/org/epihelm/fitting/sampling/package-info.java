/** Draws from any smooth density, by the No-U-Turn sampler, and tells whether the chains have mixed. */
@NullMarked
package org.epihelm.fitting.sampling;

import org.jspecify.annotations.NullMarked;
