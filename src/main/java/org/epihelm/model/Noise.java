package org.epihelm.model;

/** How observations scatter around the model. */
public enum Noise {
    NORMAL("Normal"),
    POISSON("Poisson"),
    NEGBIN("Negative binomial");

    private final String title;

    Noise(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }
}
