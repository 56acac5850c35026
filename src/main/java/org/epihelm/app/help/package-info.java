/** The manual, shown in the window. */
@NullMarked
package org.epihelm.app.help;

import org.jspecify.annotations.NullMarked;
