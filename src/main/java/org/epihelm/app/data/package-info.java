/** The Data tab: reading series from files, fitting the model to them, and the Markov chain. */
@NullMarked
package org.epihelm.app.data;

import org.jspecify.annotations.NullMarked;
