package org.epihelm.model;

import org.epihelm.formula.Formula;
import org.jspecify.annotations.Nullable;

/** People moving per unit of time. An absent end is the outside: a birth or a death. */
public record Flow(@Nullable String from, @Nullable String to, Formula rate, boolean infection) {
    public Flow withEnds(@Nullable String source, @Nullable String target) {
        return new Flow(source, target, rate, infection);
    }

    public Flow withRate(Formula newRate) {
        return new Flow(from, to, newRate, infection);
    }

    public Flow withInfection(boolean flag) {
        return new Flow(from, to, rate, flag);
    }

    public boolean touches(String compartment) {
        return compartment.equals(from) || compartment.equals(to);
    }
}
