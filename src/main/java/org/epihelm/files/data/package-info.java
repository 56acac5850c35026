/** Reads series from data files as people download and save them: text tables, workbooks and pasted cells. */
@NullMarked
package org.epihelm.files.data;

import org.jspecify.annotations.NullMarked;
