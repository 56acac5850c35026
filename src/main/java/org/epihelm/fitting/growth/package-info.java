/** How fast an epidemic grows, straight from its counts and with no model. */
@NullMarked
package org.epihelm.fitting.growth;

import org.jspecify.annotations.NullMarked;
