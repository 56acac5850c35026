/** Takes pictures, tables and reports out of the window. */
@NullMarked
package org.epihelm.app.exporting;

import org.jspecify.annotations.NullMarked;
