package org.epihelm.theory;

/** A proof does not go through. The message says why, in a sentence for the reader. */
final class NotShownException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    NotShownException(String reason) {
        super(reason, null, false, false);
    }

    static void unless(boolean holds, String reason) {
        if (!holds) {
            throw new NotShownException(reason);
        }
    }
}
