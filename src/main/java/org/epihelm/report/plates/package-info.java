/** Figures that are not curves over one axis: heat maps, portraits, tornadoes and labelled points. */
@NullMarked
package org.epihelm.report.plates;

import org.jspecify.annotations.NullMarked;
