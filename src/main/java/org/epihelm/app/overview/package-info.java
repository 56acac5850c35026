/**
 * The Overview tab: the diagram, the charts and the stability panel.
 */
@NullMarked
package org.epihelm.app.overview;

import org.jspecify.annotations.NullMarked;
