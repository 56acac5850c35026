/** What is known and not known of a project's values: priors, how data are reported, and joint draws. */
@NullMarked
package org.epihelm.model.doubt;

import org.jspecify.annotations.NullMarked;
