package org.epihelm.theory;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.formula.Notation;

/** Names what a derivation brings in, so that nothing looks like a symbol of the model's own. */
@Internal
public final class Symbols {
    private final Set<String> taken = new HashSet<>();

    public Symbols(Collection<String> ids) {
        ids.forEach(this::take);
    }

    /** Returns the first of some ids that is free, and takes it. */
    String fresh(String... wanted) {
        String id = Stream.concat(
                        Arrays.stream(wanted), Stream.iterate(2, n -> n + 1).map(n -> wanted[0] + "_" + n))
                .filter(one -> !taken.contains(Notation.symbol(one)))
                .findFirst()
                .orElseThrow();
        take(id);
        return id;
    }
    /** Returns the first of some letters that is free with any subscript, and takes it. */
    public String letter(String... wanted) {
        String letter = Stream.concat(
                        Arrays.stream(wanted), Stream.iterate(wanted[0] + wanted[0], last -> last + wanted[0]))
                .filter(one -> !taken.contains(family(one)))
                .findFirst()
                .orElseThrow();
        take(letter);
        return letter;
    }

    private void take(String id) {
        taken.add(Notation.symbol(id));
        taken.add(family(id));
    }

    private static String family(String id) {
        return Notation.symbol(id.split("_", 2)[0]) + "_";
    }
}
