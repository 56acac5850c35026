package org.epihelm.files;

import java.util.List;
import java.util.Map;
import org.epihelm.formula.Operator;
import org.epihelm.model.Compartment;
import org.epihelm.model.Noise;
import org.epihelm.model.Project;
import org.epihelm.model.Scope;
import org.epihelm.model.Site;
import org.epihelm.model.doubt.Reporting;
import org.epihelm.model.plan.Planning;

/**
 * The versions of the project file. A project is saved in the oldest one that holds its whole meaning, so that it opens
 * in as many releases as it can.
 */
final class FileFormat {
    static final int FIRST = 1;
    static final int NEWEST = 2;

    /** The keys that format 2 brought, by the key of the object or the list that holds them. */
    private static final Map<String, List<String>> NEW_KEYS = Map.ofEntries(
            Map.entry("", List.of("outcomes", "groups", "curves", "draws", "plan")),
            Map.entry("time", List.of("now")),
            Map.entry("estimates", List.of("prior", "every")),
            Map.entry("compartments", List.of("counted", "by", "stages")),
            Map.entry("parameters", List.of("by")),
            Map.entry("definitions", List.of("by")),
            Map.entry("objective", List.of("peak", "discount")),
            Map.entry("controls", List.of("maxChange", "by", "past")),
            Map.entry("limits", List.of("min", "by")),
            Map.entry("events", List.of("when")),
            Map.entry(
                    "observations",
                    List.of("censored", "noise", "spreadPrior", "weekdays", "delay", "delaySd", "complete")));

    /** The keys that came with format 2, and that a file of format 1 may have too, since they change no run. */
    private static final List<String> REMARKS = List.of("/views", "/time/period", "/objective/unit");

    private FileFormat() {}

    static int neededBy(Project project) {
        boolean newer = project.isCompact()
                || Site.all(project).stream()
                        .map(Site::formula)
                        .anyMatch(formula ->
                                formula.spansGroups() || formula.calls(Operator.FLOOR) || formula.calls(Operator.MOD))
                || project.triggers().length > 0
                || project.objective().hasPeak()
                || project.objective().isDiscounted()
                || !project.outcomes().isEmpty()
                || project.evidence().observations().stream()
                        .anyMatch(data -> !data.series().censored().isEmpty()
                                || !data.reporting().equals(Reporting.PLAIN))
                || project.evidence().noise() == Noise.LOGNORMAL
                || !project.evidence().draws().isEmpty()
                || project.evidence().fitted().stream().anyMatch(range -> range.prior() != null || range.every() > 0)
                || project.definitions().stream().anyMatch(item -> item.curve() != null)
                || !project.compartments().stream().allMatch(Compartment::counted)
                || project.controls().stream()
                        .anyMatch(control -> control.maxChange() != null || control.past() != null)
                || project.time().now() != 0
                || !project.planning().equals(Planning.USUAL)
                || project.limits().stream()
                        .anyMatch(limit -> limit.isFloor() || Scope.usesTime(project, limit.bound()));
        return newer ? NEWEST : FIRST;
    }

    /** Lists the keys that format 2 brought to the object at a JSON pointer. */
    static List<String> newKeys(String pointer) {
        return NEW_KEYS.getOrDefault(pointer.replaceFirst("^/(\\w+)(/\\d+)?$", "$1"), List.of());
    }

    /** Says whether a JSON pointer ends in a key that format 1 does not know, and format 2 does. */
    static boolean isNewKey(String pointer) {
        int slash = pointer.lastIndexOf('/');
        return REMARKS.contains(pointer) || newKeys(pointer.substring(0, slash)).contains(pointer.substring(slash + 1));
    }
}
