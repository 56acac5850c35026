/** Signs that a fit is not to be trusted. */
@NullMarked
package org.epihelm.fitting.diagnostics;

import org.jspecify.annotations.NullMarked;
