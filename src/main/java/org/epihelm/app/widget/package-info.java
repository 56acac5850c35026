/** Small controls and the contract of a tab, which all views share. */
@NullMarked
package org.epihelm.app.widget;

import org.jspecify.annotations.NullMarked;
