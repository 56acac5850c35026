package org.epihelm.model;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.epihelm.Internal;

/** Finds formulas that jump or bend sharply as a compartment or a control changes. Newton's method stumbles on them. */
@Internal
public final class Kinks {
    private Kinks() {}

    /** Returns the first such rate, cost or limit. */
    public static Optional<Site> first(Dynamics dynamics) {
        List<Site> sites = Site.running(dynamics.project());
        return IntStream.range(0, sites.size())
                .filter(dynamics.equations::hasKink)
                .mapToObj(sites::get)
                .findFirst();
    }
}
