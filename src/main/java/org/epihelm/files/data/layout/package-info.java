/** Where a table starts among its rows, and where its times are. */
@NullMarked
package org.epihelm.files.data.layout;

import org.jspecify.annotations.NullMarked;
