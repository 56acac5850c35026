/**
 * Charts, the diagram, sentences and CSV tables. Nothing here needs JavaFX or a display.
 */
@NullMarked
package org.epihelm.report;

import org.jspecify.annotations.NullMarked;
