/** Changes to the groups of a model: splitting it by a new one, editing members, and fitting contact data to them. */
@NullMarked
package org.epihelm.editing.groups;

import org.jspecify.annotations.NullMarked;
