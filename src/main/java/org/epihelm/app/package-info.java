/**
 * The window: its frame, menus and dialogs. Each view has a sub-package.
 */
@NullMarked
package org.epihelm.app;

import org.jspecify.annotations.NullMarked;
