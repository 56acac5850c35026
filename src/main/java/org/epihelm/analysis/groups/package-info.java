/** What a run comes to for each group, and the rules of priority that an optimum is compared with. */
@NullMarked
package org.epihelm.analysis.groups;

import org.jspecify.annotations.NullMarked;
