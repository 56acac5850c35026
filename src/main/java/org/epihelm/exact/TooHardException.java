package org.epihelm.exact;

import org.epihelm.Internal;

/** An exact calculation has grown past its {@link Budget}. */
@Internal
public final class TooHardException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public TooHardException() {
        super("The formulas grow too long.", null, false, false);
    }
}
