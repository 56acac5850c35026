package org.epihelm.app.widget;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javafx.scene.control.Labeled;
import org.epihelm.files.Resources;

/** Explains the terms on labels, in the words of the manual's glossary. */
public final class Terms {
    /** A row of the glossary: the term and its other spellings, parted by semicolons, then the meaning. */
    private static final Pattern ROW = Pattern.compile("^\\| (.+?) \\| (.+) \\|$", Pattern.MULTILINE);

    private static final Map<String, String> MEANINGS = read();

    private Terms() {}

    /** Gives a label a tooltip, and the same words for screen readers, if its text is a term. */
    public static <T extends Labeled> T explained(T label) {
        meaning(label.getText()).ifPresent(meaning -> {
            Hint.install(label, () -> meaning);
            label.setAccessibleHelp(meaning);
        });
        return label;
    }

    /** A unit in brackets after the term makes no difference. */
    public static Optional<String> meaning(String term) {
        return Optional.ofNullable(MEANINGS.get(key(term.replaceFirst(" \\(.*\\)$", ""))));
    }

    private static Map<String, String> read() {
        Map<String, String> meanings = new HashMap<>();
        ROW.matcher(Resources.text("manual/terms.md"))
                .results()
                .forEach(row ->
                        Stream.of(row.group(1).split("; ", -1)).forEach(term -> meanings.put(key(term), row.group(2))));
        return meanings;
    }

    private static String key(String term) {
        return term.toLowerCase(Locale.ROOT);
    }
}
