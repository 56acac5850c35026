package org.epihelm.model.plan;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epihelm.Internal;
import org.epihelm.formula.Formula;
import org.epihelm.model.Breakpoints;
import org.epihelm.model.Control;
import org.epihelm.model.Horizon;
import org.epihelm.model.Observation;
import org.epihelm.model.Project;
import org.epihelm.model.Scope;

/** What was done before today. */
@Internal
public final class Past {
    /** Data that reach further into the horizon than this are of an outbreak that is over, and is studied in hindsight. */
    private static final double HINDSIGHT = 0.75;

    private Past() {}

    /** Returns the time of the project's last datum, or 0. */
    public static double endOfData(Project project) {
        Horizon time = project.time();
        return project.evidence().observations().stream()
                .map(Observation::inWindow)
                .filter(series -> !series.points().isEmpty())
                .mapToDouble(series ->
                        !series.dated() ? series.last() : time.start() == null ? 0 : time.timeOfDay(series.last()))
                .max()
                .orElse(0);
    }

    /** Returns the end of the data if much of the horizon lies after it, and otherwise 0. */
    public static double usualToday(Project project) {
        double last = endOfData(project);
        return last > 0 && last < HINDSIGHT * project.time().end() ? last : 0;
    }

    /** As {@link #intoFormulas}, with the levels in force today as the baselines: the model of carrying on as now. */
    public static Project carriedOn(Project project) {
        double now = project.time().now();
        String justBefore = Formula.of(now - Breakpoints.RESOLUTION * now).text();
        return now == 0
                ? project
                : intoFormulas(project.with(draft -> draft.controls.replaceAll(control -> control.past() == null
                        ? control
                        : control.withBaseline(Scope.inline(project, control.past(), "t"::equals)
                                .rename(name -> name.equals("t") ? justBefore : name)))));
    }

    /** Returns the project without a today, and with the past written into every formula that uses a control. Its totals count from time 0. */
    public static Project intoFormulas(Project project) {
        double now = project.time().now();
        if (now == 0) {
            return project;
        }
        Map<String, String> written = new HashMap<>();
        for (Control control : project.controls()) {
            if (control.past() != null) {
                written.put(
                        control.id(), "if(t < " + Formula.of(now) + ", " + control.past() + ", " + control.id() + ")");
            }
        }
        return project.with(draft -> {
            draft.time = draft.time.withNow(0);
            draft.controls.replaceAll(control -> control.withPast(null));
            draft.replaceFormulas(formula -> formula.rename(name -> written.getOrDefault(name, name)));
        });
    }

    /**
     * Moves today on, and records what was done in between.
     *
     * @param done by the id of a control as the user states it, its level from the old today to the new as a formula of t.
     *     One that is left out was at its baseline
     */
    public static Project extended(Project stated, double today, Map<String, Formula> done) {
        double before = stated.time().now();
        return stated.with(draft -> {
            draft.time = draft.time.withNow(today);
            draft.controls.replaceAll(control -> {
                Formula earlier = Objects.requireNonNullElse(control.past(), control.baseline());
                Formula since = done.getOrDefault(control.id(), control.baseline());
                return since.equals(earlier)
                        ? control
                        : control.withPast(before == 0 ? since : joined(earlier, before, since));
            });
        });
    }

    /** A level that only goes on adds no piece, so that a year of weeks stays a short formula. */
    private static Formula joined(Formula earlier, double time, Formula since) {
        Matcher last = Pattern.compile("if\\(t < ([\\d.]+), (.*), " + Pattern.quote(since.text()) + "\\)")
                .matcher(earlier.text());
        boolean goesOn = last.matches()
                && Double.parseDouble(last.group(1)) <= time
                && Formula.draft(last.group(2)).fault().isEmpty();
        return goesOn ? earlier : Formula.parse("if(t < " + Formula.of(time) + ", " + earlier + ", " + since + ")");
    }
}
