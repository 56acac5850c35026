/** Reads tables of population and matrices of contacts as they are published. */
@NullMarked
package org.epihelm.files.groups;

import org.jspecify.annotations.NullMarked;
