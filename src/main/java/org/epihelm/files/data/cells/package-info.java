/** What the text of one cell means: a time, a number, a missing value, or the name of a column. */
@NullMarked
package org.epihelm.files.data.cells;

import org.jspecify.annotations.NullMarked;
