package org.epihelm.model;

import org.epihelm.formula.Formula;

/** A named part of other formulas, such as a population size or a force of infection. */
public record Definition(String id, Formula formula) {}
