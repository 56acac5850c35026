package org.epihelm.editing.checks;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epihelm.model.Horizon;

/**
 * A unit as the user wrote it, such as "per day", "1/year" or "people per week".
 *
 * @param people the power of people, or NaN where the words leave that open
 * @param time the power of time
 * @param logDays the logarithm of the days in its unit of time, times that power
 * @param namesPeople whether any of its words stands for people
 */
record StatedUnit(double people, int time, double logDays, boolean namesPeople) {
    private static final Pattern WORD =
            Pattern.compile("\\s*(?:(per\\b|/)\\s*)?(1|[a-z]+)(\\^?\\(?[-−]1\\)?|⁻¹)?[\\s*·]*");
    private static final Pattern PEOPLE =
            Pattern.compile("people|(person|individual|case|dose|bed|head|birth|death)s?|capita");
    private static final Map<String, String> SHORT =
            Map.of("h", "hour", "d", "day", "wk", "week", "y", "year", "yr", "year", "annum", "year");

    /** Returns nothing for a unit with a word that is not known, since nothing can then be said of it. */
    static Optional<StatedUnit> of(String text) {
        String lower = text.strip().toLowerCase(Locale.ROOT);
        Matcher word = WORD.matcher(lower);
        int people = 0;
        int time = 0;
        double logDays = 0;
        boolean namesPeople = false;
        for (int at = 0; at < lower.length(); at = word.end()) {
            if (!word.region(at, lower.length()).lookingAt()) {
                return Optional.empty();
            }
            int power = (word.group(1) == null) == (word.group(3) == null) ? 1 : -1;
            Horizon unit = new Horizon(1, SHORT.getOrDefault(word.group(2), word.group(2)), null);
            if (unit.calendarUnit().isPresent()) {
                time += power;
                logDays += power * Math.log(unit.days());
            } else if (PEOPLE.matcher(word.group(2)).matches()) {
                people += power;
                namesPeople = true;
            } else if (!word.group(2).equals("1")) {
                return Optional.empty();
            }
        }
        // "Per day" is also said of births, and "per person per day" of a plain rate.
        return lower.isEmpty()
                ? Optional.empty()
                : Optional.of(new StatedUnit(people == 1 ? 1 : Double.NaN, time, logDays, namesPeople));
    }
}
