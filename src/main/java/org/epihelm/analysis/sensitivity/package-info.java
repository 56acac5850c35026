/** How strongly results depend on the parameters. */
@NullMarked
package org.epihelm.analysis.sensitivity;

import org.jspecify.annotations.NullMarked;
