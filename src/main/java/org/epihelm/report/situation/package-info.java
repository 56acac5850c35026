/** Says where an outbreak stands and what is coming, with a model or without. */
@NullMarked
package org.epihelm.report.situation;

import org.jspecify.annotations.NullMarked;
