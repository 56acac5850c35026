/** The diagram that is edited by hand. */
@NullMarked
package org.epihelm.app.editor.canvas;

import org.jspecify.annotations.NullMarked;
