package org.epihelm.model.groups;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.epihelm.Internal;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;

/** One member of one group of a project, such as the children, with all that belongs to it. */
@Internal
public record Slice(List<Group> groups, int group, int member) {
    /** Lists the members of each group that some compartment is split by. */
    public static List<Slice> all(Project project) {
        Project stated = project.stated();
        return IntStream.range(0, stated.groups().size())
                .filter(g -> stated.compartments().stream()
                        .anyMatch(item ->
                                item.by().contains(stated.groups().get(g).id())))
                .boxed()
                .flatMap(g -> ofGroup(project, g).stream())
                .toList();
    }

    public static List<Slice> ofGroup(Project project, int group) {
        List<Group> groups = project.stated().groups();
        return IntStream.range(0, groups.get(group).size())
                .mapToObj(member -> new Slice(groups, group, member))
                .toList();
    }

    public static Optional<Slice> of(Project project, String key) {
        return key.isEmpty()
                ? Optional.empty()
                : all(project).stream().filter(slice -> slice.key().equals(key)).findFirst();
    }

    public String key() {
        return groups.get(group).id() + "=" + id();
    }

    public String id() {
        return groups.get(group).members().get(member).id();
    }

    public String name() {
        return groups.get(group).members().get(member).name();
    }

    /** Returns its name with that of its group, as "Age: 0–4". */
    public String title() {
        return groups.get(group).name() + ": " + name();
    }

    /** Returns its people at the start, in an expanded project. */
    public double people(Project expanded) {
        double[] initial = Dynamics.of(expanded).settings().initial();
        return Arrays.stream(requireNonNull(expanded.origin()).where("compartments", this::holds))
                .filter(i -> expanded.compartments().get(i).counted())
                .mapToDouble(i -> initial[i])
                .sum();
    }

    public boolean holds(Source source) {
        return source.member(group) == member;
    }

    /** Says whether something is its own, or is shared by all members. */
    public boolean shows(Source source) {
        return source.member(group) < 0 || holds(source);
    }
}
