/** Changes to a model's structure: single edits, interventions, equations into flows, and splitting into groups. */
@NullMarked
package org.epihelm.editing;

import org.jspecify.annotations.NullMarked;
