package org.epihelm.theory;

import java.util.Optional;
import java.util.function.Supplier;
import org.epihelm.Internal;
import org.epihelm.exact.Budget;
import org.epihelm.exact.TooHardException;

/** What was established, or else the reason why nothing was. */
@Internal
public record Claim<T>(Optional<T> result, String reason) {
    public static final String TOO_HARD = "The formulas grow too long.";
    public static final String CONTRADICTED = "A trial at random values does not bear the derivation out.";

    static <T> Claim<T> of(T result) {
        return new Claim<>(Optional.of(result), "");
    }

    static <T> Claim<T> notShown(String reason) {
        return new Claim<>(Optional.empty(), reason);
    }

    static <T> Claim<T> attempt(Budget budget, long terms, Supplier<T> proof) {
        try {
            return of(budget.within(terms, proof));
        } catch (NotShownException e) {
            return notShown(String.valueOf(e.getMessage()));
        } catch (TooHardException e) {
            return notShown(TOO_HARD);
        } catch (ArithmeticException e) {
            return notShown("A formula that it needs is not defined.");
        }
    }
    /** Returns the result for a proof that builds on it. */
    T required() {
        return result.orElseThrow(() -> new NotShownException(reason));
    }
}
