/** SBML in and out, through JSBML. What a project cannot represent is refused by name. */
@NullMarked
package org.epihelm.files.sbml;

import org.jspecify.annotations.NullMarked;
