package org.epihelm.model.groups;

import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epihelm.Internal;

/** The ages from one whole year up to, but without, another. The last band of a population has no end. */
@Internal
public record AgeBand(int from, int until) {
    public static final int OPEN = Integer.MAX_VALUE;

    private static final Pattern WRITTEN =
            Pattern.compile("(?i)(?:ages?d?[ _]*|[xy](?=[0-9]))?(?:(?:<|under )\\s*(?<under>[0-9]{1,3})"
                    + "|\\[(?<low>[0-9]{1,3}),\\s*(?<high>[0-9]{1,3}|inf)[)\\]]"
                    + "|(?<from>[0-9]{1,3})(?:\\s*(?:-|–|—|\\.|_|to)\\s*(?<to>[0-9]{1,3})|\\s*(?<open>\\+|plus|(?:years )?(?:and|or) (?:over|older|more|above)))?)"
                    + "(?:\\s*(?:years?|yrs?|y)(?: old)?)?");

    /** Reads 7, 5-9, 5 to 9 years, [5,10), &lt;5, 80+ and the like. */
    public static Optional<AgeBand> parse(String label) {
        Matcher parts = WRITTEN.matcher(label.strip());
        if (!parts.matches()) {
            return Optional.empty();
        }
        ToIntFunction<String> number = name -> Integer.parseInt(parts.group(name));
        AgeBand band = parts.group("under") != null
                ? new AgeBand(0, number.applyAsInt("under"))
                : parts.group("low") != null
                        ? new AgeBand(
                                number.applyAsInt("low"),
                                parts.group("high").equalsIgnoreCase("inf") ? OPEN : number.applyAsInt("high"))
                        : new AgeBand(
                                number.applyAsInt("from"),
                                parts.group("open") != null
                                        ? OPEN
                                        : 1 + number.applyAsInt(parts.group("to") != null ? "to" : "from"));
        return Optional.of(band).filter(one -> one.from < one.until);
    }

    /** Returns the name of two bands together, if they are bands and the second follows the first. */
    public static Optional<String> joined(String first, String second) {
        return parse(first)
                .flatMap(one -> parse(second)
                        .filter(other -> other.from == one.until)
                        .map(other -> new AgeBand(one.from, other.until).name()));
    }

    public String name() {
        return until == OPEN ? from + "+" : until == from + 1 ? Integer.toString(from) : from + "–" + (until - 1);
    }

    public boolean holds(int age) {
        return age >= from && age < until;
    }
}
