/** The tables of a model's parts. */
@NullMarked
package org.epihelm.app.editor.tables;

import org.jspecify.annotations.NullMarked;
