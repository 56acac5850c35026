package org.epihelm.files.data.cells;

import java.time.Month;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.epihelm.Internal;

/** Knows the months, in full and shortened, in the languages that case files most often come in. */
@Internal
public final class MonthNames {
    private static final List<String> LANGUAGES = List.of(
            "en", "de", "fr", "es", "it", "pt", "nl", "id", "tr", "ms", "sv", "da", "nb", "fi", "pl", "ro", "hu", "ru",
            "uk", "el", "sw", "fil", "ca", "af", "th");

    /** Older and local spellings, by month. */
    private static final List<String> OTHERS = List.of(
            "janner jaenner djanuari",
            "pebruari peb febr feber",
            "mrz maerz mrt",
            "abl",
            "",
            "djuni",
            "djuli",
            "agt ags agst agust agustos",
            "sept setiembre",
            "oktobre",
            "nopember nop",
            "");

    private static final int SHORTEST = 3;
    private static final Map<String, Integer> MONTHS = months();

    private MonthNames() {}

    /** Returns 1 to 12, or 0 for any other word. */
    public static int of(String word) {
        return word.length() > 20 ? 0 : MONTHS.getOrDefault(key(word), 0);
    }

    private static String key(String word) {
        return Columns.key(word.replace(".", ""));
    }

    private static Map<String, Integer> months() {
        Map<String, Integer> months = new HashMap<>();
        for (String language : LANGUAGES) {
            for (Month month : Month.values()) {
                for (TextStyle style : List.of(
                        TextStyle.FULL, TextStyle.FULL_STANDALONE, TextStyle.SHORT, TextStyle.SHORT_STANDALONE)) {
                    months.putIfAbsent(
                            key(month.getDisplayName(style, Locale.forLanguageTag(language))), month.getValue());
                }
                Stream.of(OTHERS.get(month.getValue() - 1).split(" ", -1))
                        .forEach(other -> months.putIfAbsent(other, month.getValue()));
            }
        }
        months.keySet().removeIf(name -> name.length() < SHORTEST);
        return Map.copyOf(months);
    }
}
