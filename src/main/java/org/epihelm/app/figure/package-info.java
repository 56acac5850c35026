/**
 * Controls that show the charts and drawings of the report package on screen.
 */
@NullMarked
package org.epihelm.app.figure;

import org.jspecify.annotations.NullMarked;
