/** The Model tab: a diagram and tables that edit the project's structure, and the forms for larger changes. */
@NullMarked
package org.epihelm.app.editor;

import org.jspecify.annotations.NullMarked;
