/**
 * The search for the best controls: the safeguarded sweep, limits, the classic sweep, and the check of every answer.
 */
@NullMarked
package org.epihelm.control;

import org.jspecify.annotations.NullMarked;
