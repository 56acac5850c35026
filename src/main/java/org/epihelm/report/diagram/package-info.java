/** The compartment diagram: its graph, its layout and its drawing. */
@NullMarked
package org.epihelm.report.diagram;

import org.jspecify.annotations.NullMarked;
