/** Writes a model's theory as a paper does, with theorems and proofs, and as JSON. */
@NullMarked
package org.epihelm.report.theory;

import org.jspecify.annotations.NullMarked;
