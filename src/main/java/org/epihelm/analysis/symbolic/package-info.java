/** The conditions of Pontryagin's principle as they are written down, for a plain model or with an index for each group. */
@NullMarked
package org.epihelm.analysis.symbolic;

import org.jspecify.annotations.NullMarked;
