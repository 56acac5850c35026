/** One series from a table, with checks that it makes sense. */
@NullMarked
package org.epihelm.files.data.series;

import org.jspecify.annotations.NullMarked;
