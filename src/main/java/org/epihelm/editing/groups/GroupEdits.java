package org.epihelm.editing.groups;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.epihelm.Internal;
import org.epihelm.model.Parameter;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.model.groups.Group;
import org.epihelm.model.groups.MemberNames;
import org.epihelm.model.groups.Overrides;
import org.epihelm.model.groups.Shape;

/** Changes to the members of a group in a stated project. Values follow their members. Faults are {@link ProjectException}s. */
@Internal
public final class GroupEdits {
    private GroupEdits() {}

    public static Project rename(Project project, int group, String name) {
        if (name.isBlank()) {
            throw new ProjectException(Place.NOWHERE, "Give the groups a name, such as Age or District.");
        }
        Group old = project.groups().get(group);
        return project.with(draft -> draft.groups.set(group, new Group(old.id(), name.strip(), old.members())));
    }

    /** An id that was made from the old name follows the new one, in every formula too. */
    public static Project renameMember(Project project, int group, int member, String name) {
        Group old = project.groups().get(group);
        Group.Member was = old.members().get(member);
        if (name.isBlank() || (!name.equals(was.name()) && old.names().contains(name))) {
            throw new ProjectException(Place.NOWHERE, "Give each member a name of its own.");
        }
        List<Group.Member> members = new ArrayList<>(old.members());
        List<String> others = members.stream()
                .map(Group.Member::id)
                .filter(id -> !id.equals(was.id()))
                .toList();
        members.set(
                member,
                new Group.Member(
                        was.id().equals(MemberIds.of(was.name(), others)) ? MemberIds.of(name, others) : was.id(),
                        name));
        return regrouped(project, group, members, m -> m, m -> m);
    }

    /** The new member comes last, and starts as a copy of the one before it. */
    public static Project addMember(Project project, int group) {
        Group old = project.groups().get(group);
        String name = IntStream.iterate(old.size() + 1, n -> n + 1)
                .mapToObj(n -> old.name() + " " + n)
                .filter(one -> !old.names().contains(one))
                .findFirst()
                .orElseThrow();
        List<Group.Member> members = new ArrayList<>(old.members());
        members.add(new Group.Member(
                MemberIds.of(name, members.stream().map(Group.Member::id).toList()), name));
        return regrouped(project, group, members, m -> Math.min(m, old.size() - 1), m -> m);
    }

    /** Their people leave the model, and so do the contacts with them. */
    public static Project removeMembers(Project project, int group, Set<Integer> gone) {
        Group old = project.groups().get(group);
        List<Integer> kept = IntStream.range(0, old.size())
                .filter(m -> !gone.contains(m))
                .boxed()
                .toList();
        if (kept.isEmpty()) {
            throw new ProjectException(
                    Place.NOWHERE, "A group needs a member. To do without it, remove the whole group.");
        }
        return regrouped(project, group, kept.stream().map(old.members()::get).toList(), kept::get, kept::indexOf);
    }

    /** Sets which groups a parameter differs by. A value is copied along a new group, and averaged over one that goes. */
    public static Parameter reshaped(Project project, Parameter parameter, List<String> by) {
        Shape before = Shape.of(project, parameter.by());
        Shape after = Shape.of(project, by);
        Shape gone = before.only(axis -> !after.has(axis));
        return parameter.withValues(
                by,
                after.cells().stream()
                        .map(cell -> parameter.by().isEmpty()
                                ? parameter.value()
                                : gone.cells().stream()
                                        .mapToDouble(
                                                other -> parameter.values().get(before.index(gone.over(other, cell))))
                                        .average()
                                        .orElseThrow())
                        .toList());
    }

    /**
     * Gives a group other members.
     *
     * @param origin for each new member, the old one whose values it takes
     * @param successor for each old member, the new one that formulas now mean by it, or −1
     */
    static Project regrouped(
            Project project,
            int group,
            List<Group.Member> members,
            IntUnaryOperator origin,
            IntUnaryOperator successor) {
        MemberNames names = new MemberNames(project);
        return project.with(draft -> {
            draft.groups.set(group, project.groups().get(group).withMembers(members));
            draft.parameters.replaceAll(item -> {
                Shape before = Shape.of(project, item.by());
                return !before.has(2 * group)
                        ? item
                        : item.withValues(
                                item.by(),
                                new Shape(draft.groups, before.axes())
                                        .cells().stream()
                                                .map(cell ->
                                                        item.values().get(before.index(moved(cell, group, origin))))
                                                .toList());
            });
            Function<String, Optional<String>> newId = id -> names.find(id).flatMap(pick -> {
                int[] cell = moved(pick.cell(), group, successor);
                return pick.picked().axes().stream().anyMatch(axis -> cell[axis] < 0)
                        ? Optional.empty()
                        : Optional.of(new Shape(draft.groups, pick.picked().axes()).id(pick.whole(), cell));
            });
            draft.compartments.replaceAll(item -> Overrides.renamed(item, newId));
            draft.renameUses(id -> newId.apply(id).orElse(id));
        });
    }

    static int[] moved(int[] cell, int group, IntUnaryOperator member) {
        int[] moved = cell.clone();
        for (int axis : new int[] {2 * group, 2 * group + 1}) {
            moved[axis] = cell[axis] < 0 ? -1 : member.applyAsInt(cell[axis]);
        }
        return moved;
    }
}
