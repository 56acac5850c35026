package org.epihelm.report;

import java.util.ArrayList;
import java.util.List;
import org.epihelm.analysis.outcomes.RunFigure;
import org.epihelm.report.headline.HeadlineWriter;

/**
 * One headline figure.
 *
 * @param with the value with control, or nothing if control has no bearing on it
 * @param meaning a sentence that explains the term
 * @param doubtful whether the note says that the figure is not what it seems
 */
public record Headline(String label, String without, String with, String note, String meaning, boolean doubtful) {
    public static final String R_AT_START = "R at the start";
    public static final String R_TODAY = "R today";

    public Headline(String label, String without, String with, String note, String meaning) {
        this(label, without, with, note, meaning, false);
    }

    /** Lists the project's own outcomes, and then the figures that every epidemic has. */
    public static List<Headline> of(Study study) {
        return new HeadlineWriter(study).all();
    }

    /** Picks those that matter most, where there is room for only so many. They keep their order. */
    public static List<Headline> fewest(List<Headline> all, int most) {
        List<Headline> kept = new ArrayList<>(all);
        for (String spare : all.stream().anyMatch(line -> line.label.equals(R_TODAY))
                ? List.of("R₀", RunFigure.PEAK.name())
                : List.of(R_AT_START, RunFigure.PEAK.name())) {
            kept.removeIf(line -> kept.size() > most && line.label.equals(spare));
        }
        while (kept.size() > most) {
            // The outcomes come first, before R₀, the infections and the cost.
            kept.remove(Math.max(0, kept.size() - 4));
        }
        return kept;
    }

    /** Returns the figure as "without → with". */
    public String value() {
        return with.isEmpty() ? without : without + " → " + with;
    }
}
