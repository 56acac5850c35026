/** Rows of text from files: delimited text, workbooks and archives. */
@NullMarked
package org.epihelm.files.data.source;

import org.jspecify.annotations.NullMarked;
