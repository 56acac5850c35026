/** One HTML file with sliders or the steps of a lesson. Every answer is solved beforehand, and the page only draws it. */
@NullMarked
package org.epihelm.publishing.interactive;

import org.jspecify.annotations.NullMarked;
