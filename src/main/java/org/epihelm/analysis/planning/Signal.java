package org.epihelm.analysis.planning;

import org.epihelm.Internal;
import org.epihelm.formula.Formula;

/**
 * Something that can be observed, for a rule to go by.
 *
 * @param lag how long its reports take to come in
 */
@Internal
public record Signal(String name, Formula formula, double lag) {}
