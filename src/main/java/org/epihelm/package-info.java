/**
 * The entry point, which hands over to the command line or the window.
 */
@NullMarked
package org.epihelm;

import org.jspecify.annotations.NullMarked;
