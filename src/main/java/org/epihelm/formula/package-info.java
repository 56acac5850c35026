/**
 * Formulas: parsed from the user's text, joined into one graph of terms, differentiated, and compiled to bytecode.
 */
@NullMarked
package org.epihelm.formula;

import org.jspecify.annotations.NullMarked;
