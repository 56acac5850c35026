package org.epihelm.model;

import org.epihelm.Internal;

/** A value that lies between two bounds, ends included, such as a count that was published as "under 5". */
@Internal
public record CensoredValue(double time, double low, double high) {}
