/** Each analysis, declared once. The window's page, the command and the report's section are made from that. */
@NullMarked
package org.epihelm.catalogue;

import org.jspecify.annotations.NullMarked;
