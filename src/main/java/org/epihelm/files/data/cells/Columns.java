package org.epihelm.files.data.cells;

import java.text.Normalizer;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epihelm.Internal;
import org.epihelm.files.data.DataException;
import org.epihelm.formula.Names;

/** Finds columns and values by name, whatever their spaces, letter case and accents. */
@Internal
public final class Columns {
    private static final Pattern IGNORED = Pattern.compile("[\\p{M}\\h\\s_]+");
    private static final int MOST_LISTED = 14;

    private Columns() {}

    public static String key(String name) {
        return IGNORED.matcher(Normalizer.normalize(name, Normalizer.Form.NFKD))
                .replaceAll("")
                .toLowerCase(Locale.ROOT)
                .replace('ı', 'i');
    }

    /** Returns the position of {@code wanted}, or throws a {@link DataException} that offers the names there are. */
    public static int find(String file, String noun, String wanted, List<String> names) {
        int exact = names.indexOf(wanted.strip());
        int[] alike = IntStream.range(0, names.size())
                .filter(i -> key(names.get(i)).equals(key(wanted)))
                .toArray();
        if (exact < 0 && alike.length != 1) {
            throw new DataException(
                    file,
                    "There is no " + noun + " \"" + wanted + "\". " + offer(wanted, names),
                    DataException.Mend.NONE);
        }
        return exact >= 0 ? exact : alike[0];
    }

    public static String offer(String wanted, Collection<String> names) {
        return Names.suggestion(wanted, names, "Choose from " + list(names) + ".");
    }

    public static String list(Collection<String> names) {
        return names.stream().limit(MOST_LISTED).collect(Collectors.joining(", "))
                + (names.size() > MOST_LISTED ? " and " + (names.size() - MOST_LISTED) + " more" : "");
    }
}
