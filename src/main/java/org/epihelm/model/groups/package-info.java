/** Groups such as ages and places, and stages of a stay. They are written out here, so that no solver knows of them. */
@NullMarked
package org.epihelm.model.groups;

import org.jspecify.annotations.NullMarked;
