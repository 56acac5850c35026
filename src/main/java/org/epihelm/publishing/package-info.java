/** Puts pages together as a report, and writes it as HTML, as PDF, or as a folder. It needs no display. */
@NullMarked
package org.epihelm.publishing;

import org.jspecify.annotations.NullMarked;
