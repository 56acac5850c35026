/** The forms that split a model into groups and edit them, with their grids of values. */
@NullMarked
package org.epihelm.app.editor.groups;

import org.jspecify.annotations.NullMarked;
