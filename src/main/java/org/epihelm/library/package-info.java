/** The few calls that EpiHelm offers to Java programs. The manual describes them. */
@NullMarked
package org.epihelm.library;

import org.jspecify.annotations.NullMarked;
