/** Takes a project from one review to the next: new data, a record of what was done, a new today and a new fit. */
@NullMarked
package org.epihelm.editing.weekly;

import org.jspecify.annotations.NullMarked;
