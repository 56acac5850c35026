/**
 * The immutable project, its validation, and the equations derived from it.
 */
@NullMarked
package org.epihelm.model;

import org.jspecify.annotations.NullMarked;
