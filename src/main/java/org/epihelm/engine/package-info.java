/** Owns a project's results. The window, the commands, reports, pages and the library ask here, and never a solver. */
@NullMarked
package org.epihelm.engine;

import org.jspecify.annotations.NullMarked;
