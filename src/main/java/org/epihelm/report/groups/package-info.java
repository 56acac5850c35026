/** Results by group: who comes first in a plan, how that compares with the usual rules, and what each group gains. */
@NullMarked
package org.epihelm.report.groups;

import org.jspecify.annotations.NullMarked;
