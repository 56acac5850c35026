/**
 * What the views show: the open document with its undo history, and the background solver with its newest result.
 */
@NullMarked
package org.epihelm.app.state;

import org.jspecify.annotations.NullMarked;
