/** Checks of units and sense. They warn, say where, offer a correction, and never refuse a model. */
@NullMarked
package org.epihelm.editing.checks;

import org.jspecify.annotations.NullMarked;
