/** The window as a lecture hall sees it. */
@NullMarked
package org.epihelm.app.presenting;

import org.jspecify.annotations.NullMarked;
