package org.epihelm.model;

/** How observations scatter around the model. */
public enum Noise {
    NORMAL("Normal"),
    POISSON("Poisson"),
    NEGBIN("Negative binomial"),
    LOGNORMAL("Lognormal");

    private final String title;

    Noise(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }

    /** Says whether it is for whole numbers. */
    public boolean isForCounts() {
        return this == POISSON || this == NEGBIN;
    }
}
