package org.epihelm.files.data;

import java.time.Month;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Knows the months, in full and shortened, in the languages that case files most often come in. */
final class MonthNames {
    private static final List<String> LANGUAGES = List.of("en", "de", "fr", "es", "it", "pt", "nl", "id", "tr");
    private static final Map<String, Integer> MONTHS = months();

    private MonthNames() {}

    /** Returns 1 to 12, or 0 for any other word. */
    static int of(String word) {
        return MONTHS.getOrDefault(Columns.key(word), 0);
    }

    private static Map<String, Integer> months() {
        Map<String, Integer> months = new HashMap<>(Map.of("sept", 9, "mrz", 3));
        for (String language : LANGUAGES) {
            for (Month month : Month.values()) {
                for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT, TextStyle.SHORT_STANDALONE)) {
                    months.putIfAbsent(
                            Columns.key(month.getDisplayName(style, Locale.forLanguageTag(language))
                                    .replace(".", "")),
                            month.getValue());
                }
            }
        }
        return Map.copyOf(months);
    }
}
