/**
 * The side panel of sliders, number fields and switches.
 */
@NullMarked
package org.epihelm.app.inputs;

import org.jspecify.annotations.NullMarked;
