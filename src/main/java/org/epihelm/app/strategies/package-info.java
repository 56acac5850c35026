/** The Plan tab: from the optimum to a decision. */
@NullMarked
package org.epihelm.app.strategies;

import org.jspecify.annotations.NullMarked;
