/** Exact algebra on rational functions: cancelling, factoring, proving signs and printing. Only this package uses the Rings library. */
@NullMarked
package org.epihelm.exact;

import org.jspecify.annotations.NullMarked;
