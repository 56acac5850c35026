/** One stepped plan for many plausible futures: the least mean cost, with the limits kept in all but a share of them. */
@NullMarked
package org.epihelm.control.futures;

import org.jspecify.annotations.NullMarked;
