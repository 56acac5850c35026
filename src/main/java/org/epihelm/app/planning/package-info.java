/** The Schedule view of the Plan tab, with its forms: today, the levels, and the next review. */
@NullMarked
package org.epihelm.app.planning;

import org.jspecify.annotations.NullMarked;
