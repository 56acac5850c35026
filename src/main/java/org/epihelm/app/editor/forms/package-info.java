/** The forms that change a model in one step. */
@NullMarked
package org.epihelm.app.editor.forms;

import org.jspecify.annotations.NullMarked;
