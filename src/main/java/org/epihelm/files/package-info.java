/**
 * Project files: reading with exact places for errors, atomic saving, and the samples that ship in the jar.
 */
@NullMarked
package org.epihelm.files;

import org.jspecify.annotations.NullMarked;
