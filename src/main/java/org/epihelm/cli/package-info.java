/**
 * The commands. Exit 0 is done, 1 is no trustworthy answer, and 2 is bad input.
 */
@NullMarked
package org.epihelm.cli;

import org.jspecify.annotations.NullMarked;
