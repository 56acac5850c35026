package org.epihelm.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.epihelm.formula.Formula;

/** A sudden change of parameters or compartments. Every formula sees the values from just before it. */
public record Event(Formula at, Map<String, Formula> set) {
    public Event {
        set = Collections.unmodifiableMap(new LinkedHashMap<>(set));
    }
}
