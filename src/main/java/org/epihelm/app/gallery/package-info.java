/** The samples and templates to choose from. */
@NullMarked
package org.epihelm.app.gallery;

import org.jspecify.annotations.NullMarked;
