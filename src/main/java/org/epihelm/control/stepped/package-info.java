/** Plans whose controls are held through each period. */
@NullMarked
package org.epihelm.control.stepped;

import org.jspecify.annotations.NullMarked;
