package org.epihelm.model;

import org.epihelm.formula.Formula;

/** The cost of the epidemic itself: a burden per unit of time, and a cost at the end. */
public record Objective(Formula burden, Formula atEnd) {}
