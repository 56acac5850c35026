package org.epihelm.editing.groups;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.formula.FormulaText;
import org.epihelm.formula.Operator;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Parameter;
import org.epihelm.model.Project;
import org.epihelm.model.Scope;
import org.epihelm.model.groups.AgeBand;
import org.epihelm.model.groups.Group;
import org.epihelm.model.groups.MemberNames;
import org.epihelm.model.groups.Origin;
import org.epihelm.model.groups.Overrides;
import org.epihelm.model.groups.Shape;
import org.epihelm.model.groups.Slice;

/**
 * Members of a group made into one. Head counts and bounds are added, and so are the contacts with them. Other values are
 * averaged by population.
 *
 * @param remark says which was done to what
 */
@Internal
public record Merging(Project after, String remark) {
    /** Of the parameters that set the start, every choice among the first so many is tried as the head counts. */
    private static final int MOST_TRIED = 6;

    private static final double SAME = 1e-9;

    /** Takes a valid project as it is stated. */
    public static Merging of(Project stated, int group, SortedSet<Integer> members) {
        Project project = Overrides.asParameters(stated);
        String id = project.groups().get(group).id();
        double[] people = people(project, group);
        double[] before = totals(project);
        List<String> starting = project.compartments().stream()
                .flatMap(item -> Scope.namesIn(project, item.initial()).stream())
                .distinct()
                .filter(name -> project.parameter(name)
                        .filter(item -> item.by().contains(id))
                        .isPresent())
                .limit(MOST_TRIED)
                .toList();
        List<String> bounds = project.limits().stream()
                .filter(limit -> limit.by().contains(id))
                .map(limit -> limit.bound().text().strip())
                .filter(name -> project.parameter(name)
                        .filter(item -> item.by().contains(id))
                        .isPresent())
                .toList();
        // Which of them count heads shows in which choice keeps the people at the start as they were.
        List<String> added = IntStream.range(0, 1 << starting.size())
                .map(bits -> (1 << starting.size()) - 1 - bits)
                .mapToObj(bits -> Stream.concat(
                                IntStream.range(0, starting.size())
                                        .filter(i -> ((bits >> i) & 1) == 1)
                                        .mapToObj(starting::get),
                                bounds.stream())
                        .toList())
                .min(Comparator.comparingDouble(
                        choice -> change(before, totals(merged(project, group, members, people, choice)))))
                .orElseThrow();
        Project after = merged(project, group, members, people, added);
        boolean fixed = project.limits().stream()
                .anyMatch(limit -> limit.by().contains(id)
                        && !bounds.contains(limit.bound().text().strip()));
        return new Merging(
                after,
                (added.isEmpty()
                                ? "Values"
                                : "Added up: "
                                        + added.stream()
                                                .map(name -> project.parameter(name)
                                                        .orElseThrow()
                                                        .name())
                                                .collect(Collectors.joining(", "))
                                        + ". Other values")
                        + " are averaged by population, and contacts with the merged members are added up."
                        + (change(before, totals(after)) > 0 || fixed
                                ? " A starting value or a bound that is one number for each member now counts once: check it."
                                : ""));
    }

    /** Merges all the members of a group, and then takes it out of the model. */
    public static Merging withoutGroup(Project project, int group) {
        Merging all = of(
                project,
                group,
                IntStream.range(0, project.groups().get(group).size())
                        .boxed()
                        .collect(Collectors.toCollection(TreeSet::new)));
        Project merged = all.after;
        String id = project.groups().get(group).id();
        MemberNames names = new MemberNames(merged);
        UnaryOperator<List<String>> without =
                by -> by.stream().filter(other -> !other.equals(id)).toList();
        return new Merging(
                merged.with(draft -> {
                    draft.replaceFormulas(formula -> !formula.spansGroups()
                            ? formula
                            : FormulaText.rewrite(
                                    formula,
                                    (operator, parts) -> (operator == Operator.SUM_OVER
                                                            && parts.get(1)
                                                                    .text()
                                                                    .equals(id))
                                                    || (operator == Operator.SUM
                                                            && project.groups().size() == 1)
                                            ? parts.get(0)
                                            : operator == Operator.MIX && mixes(names, parts.get(0), id)
                                                    ? parts.get(0).times(parts.get(1))
                                                    : FormulaText.apply(operator, parts)));
                    draft.renameUses(name -> names.find(name)
                            .map(pick -> pick.picked()
                                    .only(axis -> axis / 2 != group)
                                    .id(pick.whole(), pick.cell()))
                            .orElse(name));
                    draft.compartments.replaceAll(item -> item.withBy(without.apply(item.by())));
                    draft.parameters.replaceAll(item ->
                            item.by().contains(id) ? item.withValues(without.apply(item.by()), item.values()) : item);
                    draft.definitions.replaceAll(item -> item.withBy(without.apply(item.by())));
                    draft.controls.replaceAll(item -> item.withBy(without.apply(item.by())));
                    draft.limits.replaceAll(item -> item.withBy(without.apply(item.by())));
                    draft.remove(draft.groups, group);
                }),
                all.remark);
    }

    private static boolean mixes(MemberNames names, FormulaText matrix, String group) {
        return matrix.toFormula().names().stream()
                .flatMap(name -> names.find(name.id()).stream())
                .anyMatch(pick -> Collections.frequency(pick.left().by(), group) > 1);
    }

    private static Project merged(
            Project project, int group, SortedSet<Integer> members, double[] people, List<String> added) {
        Group old = project.groups().get(group);
        List<Integer> kept = IntStream.range(0, old.size())
                .filter(m -> m == members.first() || !members.contains(m))
                .boxed()
                .toList();
        IntUnaryOperator successor = m -> kept.indexOf(members.contains(m) ? members.first() : m);
        String name = members.stream()
                .map(old.names()::get)
                .reduce((one, other) -> AgeBand.joined(one, other).orElse(one + " and " + other))
                .orElseThrow();
        List<Group.Member> after =
                new ArrayList<>(kept.stream().map(old.members()::get).toList());
        after.remove(successor.applyAsInt(members.first()));
        after.add(
                successor.applyAsInt(members.first()),
                new Group.Member(
                        MemberIds.of(name, after.stream().map(Group.Member::id).toList()), name));
        double together = members.stream().mapToDouble(m -> people[m]).sum();
        Project regrouped = GroupEdits.regrouped(project, group, after, kept::get, successor);
        return regrouped.with(draft -> draft.replaceItems(draft.parameters, (index, item) -> {
            Parameter was = project.parameters().get(index);
            Shape before = Shape.of(project, was.by());
            if (!before.has(2 * group)) {
                return List.of(item);
            }
            double[] values = new double[item.values().size()];
            for (int[] cell : before.cells()) {
                int member = cell[2 * group];
                double weight = added.contains(was.id()) || !members.contains(member)
                        ? 1
                        : together > 0 ? people[member] / together : 1.0 / members.size();
                values[Shape.of(regrouped, was.by()).index(GroupEdits.moved(cell, group, successor))] +=
                        weight * was.values().get(before.index(cell));
            }
            return List.of(
                    item.withValues(item.by(), Arrays.stream(values).boxed().toList()));
        }));
    }

    private static double[] people(Project project, int group) {
        return Slice.ofGroup(project, group).stream()
                .mapToDouble(slice -> slice.people(project.expanded()))
                .toArray();
    }

    /** Returns each compartment's total at the start. */
    private static double[] totals(Project project) {
        Project expanded = project.expanded();
        double[] initial = Dynamics.of(expanded).settings().initial();
        double[] totals = new double[project.compartments().size()];
        IntStream.range(0, initial.length)
                .forEach(i -> totals[Origin.statedIndex(expanded, "compartments", i)] += initial[i]);
        return totals;
    }

    private static double change(double[] before, double[] after) {
        return IntStream.range(0, before.length)
                .mapToDouble(i -> Math.abs(after[i] - before[i]) / (Math.abs(before[i]) + Double.MIN_NORMAL))
                .filter(change -> change > SAME)
                .sum();
    }
}
