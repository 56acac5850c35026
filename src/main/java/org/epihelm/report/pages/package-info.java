/** The page of each analysis, made from its numbers. */
@NullMarked
package org.epihelm.report.pages;

import org.jspecify.annotations.NullMarked;
