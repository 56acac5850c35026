package org.epihelm.fitting;

/**
 * A most likely value with its 95% profile-likelihood interval. An end is open if the search met a bound before the
 * data ruled anything out, and then it is that bound.
 */
public record Estimate(String id, double value, double low, double high, boolean openBelow, boolean openAbove) {
    public boolean determined() {
        return !openBelow && !openAbove;
    }
}
