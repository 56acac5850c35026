/** What the analysis views are made of: a pane that computes and shows a page, and fields for its options. */
@NullMarked
package org.epihelm.app.page;

import org.jspecify.annotations.NullMarked;
