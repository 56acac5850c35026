/** Presents a plan that can be ordered: its schedule, its risk, its alternatives, and the brief. */
@NullMarked
package org.epihelm.report.planning;

import org.jspecify.annotations.NullMarked;
