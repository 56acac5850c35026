package org.epihelm.editing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.formula.Formula;
import org.epihelm.formula.Names;
import org.epihelm.model.Draft;
import org.epihelm.model.Flow;
import org.epihelm.model.Limit;
import org.epihelm.model.Project;
import org.epihelm.model.StatedOutcome;
import org.epihelm.model.groups.MemberNames;

/** Outcomes that total flows, such as deaths. Their formulas are the flows' rates, and follow when those are edited. */
@Internal
public final class FlowOutcomes {
    /** The outcomes that are on offer before the project has them. */
    private static final List<String> USUAL = List.of("Deaths", "Admissions");

    /** The double spaces tell the joints between rates from sums that the user typed. */
    private static final String JOINT = ")  +  (";

    private FlowOutcomes() {}

    /** Lists the names under which a flow can be counted. */
    public static List<String> choices(Project project) {
        return Stream.concat(
                        project.outcomes().stream()
                                .filter(outcome -> outcome.kind() == Limit.Kind.TOTAL)
                                .map(StatedOutcome::name),
                        USUAL.stream())
                .distinct()
                .toList();
    }

    /** Returns the name of the first outcome that a flow is part of. */
    public static Optional<String> countedAs(Project project, int flow) {
        String rate = total(project, project.flows().get(flow));
        return project.outcomes().stream()
                .filter(outcome -> parts(outcome).contains(rate))
                .map(StatedOutcome::name)
                .findFirst();
    }

    /** Takes a flow out of the outcome that it is part of, and adds it to the one with this name unless that is empty. */
    public static Project count(Project project, int flow, String name) {
        String rate = total(project, project.flows().get(flow));
        Optional<String> old = countedAs(project, flow);
        return old.orElse("").equals(name)
                ? project
                : project.with(draft -> {
                    draft.replaceItems(draft.outcomes, (index, outcome) -> {
                        List<String> parts = new ArrayList<>(parts(outcome));
                        boolean joins = outcome.kind() == Limit.Kind.TOTAL
                                && outcome.name().equals(name);
                        boolean changed =
                                joins ? parts.add(rate) : old.equals(Optional.of(outcome.name())) && parts.remove(rate);
                        return !changed
                                ? List.of(outcome)
                                : parts.isEmpty() ? List.of() : List.of(outcome.withFormula(sum(parts)));
                    });
                    if (!name.isEmpty()
                            && draft.outcomes.stream()
                                    .noneMatch(outcome -> outcome.kind() == Limit.Kind.TOTAL
                                            && outcome.name().equals(name))) {
                        draft.outcomes.add(new StatedOutcome(
                                freshId(draft, name), name, "", Limit.Kind.TOTAL, Formula.draft(rate)));
                    }
                });
    }

    /** Adds an outcome for the user to fill in. */
    public static Project added(Project project) {
        return project.with(draft -> draft.outcomes.add(new StatedOutcome(
                freshId(draft, "outcome"), "Time ill", "", Limit.Kind.TOTAL, Additions.infected(project))));
    }

    /** Carries the changes of rates between two versions of a model into the outcomes that count those flows. */
    public static Project following(Project before, Project after) {
        if (after.outcomes().isEmpty()
                || before.flows().equals(after.flows())
                || !before.outcomes().equals(after.outcomes())) {
            return after;
        }
        Set<String> kept =
                after.flows().stream().map(flow -> total(after, flow)).collect(Collectors.toSet());
        Map<String, Optional<String>> changes = new HashMap<>();
        for (int i = 0; i < before.flows().size(); i++) {
            String rate = total(before, before.flows().get(i));
            if (!kept.contains(rate)) {
                changes.put(
                        rate,
                        after.flows().size() < before.flows().size()
                                ? Optional.empty()
                                : Optional.of(total(after, after.flows().get(i))));
            }
        }
        return after.with(draft -> draft.replaceItems(draft.outcomes, (index, outcome) -> {
            List<String> parts = parts(outcome).stream()
                    .flatMap(part -> changes.getOrDefault(part, Optional.of(part)).stream())
                    .toList();
            return parts.equals(parts(outcome))
                    ? List.of(outcome)
                    : parts.isEmpty() ? List.of() : List.of(outcome.withFormula(sum(parts)));
        }));
    }

    /** Returns a flow's rate, summed over any groups. */
    private static String total(Project project, Flow flow) {
        return new MemberNames(project).total(flow.rate()).text();
    }

    /** Splits a total that {@link #sum} wrote. Any other formula is one part, and an outcome of another kind has none. */
    private static List<String> parts(StatedOutcome outcome) {
        String text = outcome.formula().text();
        if (outcome.kind() != Limit.Kind.TOTAL) {
            return List.of();
        }
        return text.startsWith("(") && text.endsWith(")") && text.contains(JOINT)
                ? List.of(text.substring(1, text.length() - 1).split(Pattern.quote(JOINT), -1))
                : List.of(text);
    }

    private static Formula sum(List<String> rates) {
        return Formula.draft(rates.size() == 1 ? rates.get(0) : "(" + String.join(JOINT, rates) + ")");
    }

    private static String freshId(Draft draft, String name) {
        String id = name.toLowerCase(Locale.ROOT);
        return Names.fresh(
                Names.isValid(id) ? id : "outcome",
                draft.outcomes.stream().map(StatedOutcome::id).toList());
    }
}
