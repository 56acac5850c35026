package org.epihelm.model;

import org.epihelm.formula.Formula;
import org.jspecify.annotations.Nullable;

/** People moving per unit of time. An absent end is the outside: a birth or a death. */
public record Flow(@Nullable String from, @Nullable String to, Formula rate, boolean infection) {}
