/** Reads a model from its equations, as LaTeX, as Unicode copied from a PDF, or as plain text. */
@NullMarked
package org.epihelm.editing.paste;

import org.jspecify.annotations.NullMarked;
