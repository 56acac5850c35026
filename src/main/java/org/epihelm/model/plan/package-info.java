/** What a project says about today, the past, and the form that a plan must have. */
@NullMarked
package org.epihelm.model.plan;

import org.jspecify.annotations.NullMarked;
