/** What a user can set in a project, with a label and a range for each: for the side panel, and for a page with sliders. */
@NullMarked
package org.epihelm.report.inputs;

import org.jspecify.annotations.NullMarked;
