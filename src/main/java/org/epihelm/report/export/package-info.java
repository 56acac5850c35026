/** Figures and tables as files. */
@NullMarked
package org.epihelm.report.export;

import org.jspecify.annotations.NullMarked;
