package org.epihelm.app.editor.tables;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.formula.Formula;
import org.epihelm.formula.Names;
import org.epihelm.model.Scope;

/** What can be said about a formula while it is being typed: its fault, the fixes, and the names that may be meant. */
@Internal
public record FormulaInProgress(String text, Set<String> known) {
    private static final Pattern LAST_WORD = Pattern.compile("(?<![\\p{L}\\p{N}_.])" + Names.PATTERN + "$");
    private static final int MOST_COMPLETIONS = 8;

    /** A fault from one character to before another. {@code unknown} is the name, if that is what is wrong. */
    public record Fault(String message, int from, int to, Optional<String> unknown) {}

    public Optional<Fault> fault() {
        Formula formula = ListColumns.typed(text).number().isPresent() ? Formula.ZERO : Formula.draft(text);
        return Scope.check(formula, known).map(fault -> {
            int from = Math.max(0, Math.min(fault.position(), text.length() - 1));
            Matcher word = Names.PATTERN.matcher(text).region(from, text.length());
            int to = word.lookingAt() ? word.end() : Math.min(text.length(), from + 1);
            return new Fault(
                    fault.fault(),
                    from,
                    to,
                    formula.fault().isPresent() ? Optional.empty() : Optional.of(word.group()));
        });
    }

    /** Returns the part of a name that stands just before the caret. */
    String prefix(int caret) {
        Matcher word = LAST_WORD.matcher(text.substring(0, caret));
        return word.find()
                        && !Names.PATTERN
                                .matcher(text)
                                .region(caret, text.length())
                                .lookingAt()
                ? word.group()
                : "";
    }

    /** Lists longer names and functions that start like the one before the caret, those in the same case first. */
    public List<String> completions(int caret) {
        String prefix = prefix(caret);
        return prefix.isEmpty()
                ? List.of()
                : Stream.concat(known.stream(), Names.functions().stream().map(function -> function + "("))
                        .filter(name -> !name.equals(prefix)
                                && name.regionMatches(!known.contains(prefix), 0, prefix, 0, prefix.length()))
                        .sorted(Comparator.comparing(name -> !name.startsWith(prefix)))
                        .limit(MOST_COMPLETIONS)
                        .toList();
    }
}
