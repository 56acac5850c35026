package org.epihelm.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.epihelm.formula.Notation;
import org.epihelm.model.Compartment;
import org.epihelm.model.Flow;
import org.epihelm.model.Project;
import org.epihelm.model.Scope;
import org.epihelm.model.groups.Origin;
import org.epihelm.model.groups.Slice;

/**
 * Decides what the overview shows as one box and one chart. As a rule that is a compartment as the user stated it, with all its groups and stages. A large flat model whose ids
 * repeat a pattern, as S_1, I_1, S_2, I_2 do, is shown as its totals or as one of its groups.
 */
public final class Grouping {
    /** Stands for all groups together. */
    public static final String ALL = "";

    /** Up to this many compartments fit the overview one by one. */
    private static final int FITS = 12;

    /** One or more compartments that are shown as their sum. */
    public record Pool(String name, String symbol, int[] members, Hue hue) {
        public double sum(double[] state) {
            double sum = 0;
            for (int member : members) {
                sum += state[member];
            }
            return sum;
        }

        public boolean holds(int compartment) {
            return Arrays.binarySearch(members, compartment) >= 0;
        }

        /** Returns the key of its chart. */
        public String key() {
            return "pool " + members[0];
        }

        public String label() {
            return name.isEmpty() ? symbol : name + " " + symbol;
        }
    }

    private Grouping() {}

    /** Lists the groups, such as 1 to 16, or none if the model is shown as it is. */
    public static List<String> groups(Project project) {
        if (project.origin() != null || project.isCompact()) {
            return Slice.all(project).stream().map(Slice::key).toList();
        }
        List<String> ids = project.compartments().stream().map(Compartment::id).toList();
        List<String> groups = ids.stream()
                .map(Grouping::group)
                .filter(group -> !group.isEmpty())
                .distinct()
                .toList();
        long stems = ids.stream().map(Grouping::stem).distinct().count();
        return ids.size() > FITS && groups.size() > 1 && stems <= FITS ? groups : List.of();
    }

    /** Names a group by what follows the comma in its compartments' names, as in "Susceptible, children". */
    public static String title(Project project, String group) {
        Optional<Slice> slice = Slice.of(project, group);
        return slice.isPresent()
                ? slice.get().title()
                : group.equals(ALL)
                        ? "All groups"
                        : project.compartments().stream()
                                .filter(compartment -> group(compartment.id()).equals(group)
                                        && compartment.name().contains(", "))
                                .map(compartment -> compartment.name().split(", ", 2)[1])
                                .findFirst()
                                .orElse("Group " + group);
    }

    public static List<Pool> pools(Project project, String group) {
        Origin origin = project.origin();
        return origin == null ? poolsByPattern(project, group) : statedPools(origin, Slice.of(project, group));
    }

    private static List<Pool> statedPools(Origin origin, Optional<Slice> slice) {
        List<Compartment> stated = origin.stated().compartments();
        return IntStream.range(0, stated.size())
                .mapToObj(i -> new Pool(
                        stated.get(i).name().equals(stated.get(i).id())
                                ? ""
                                : stated.get(i).name(),
                        Notation.symbol(stated.get(i).id()),
                        origin.where(
                                "compartments",
                                source -> source.item() == i && slice.stream().allMatch(one -> one.shows(source))),
                        Hue.of(stated.get(i))))
                .toList();
    }

    private static List<Pool> poolsByPattern(Project project, String group) {
        List<Compartment> all = project.compartments();
        List<String> groups = project.isCompact() ? List.of() : groups(project);
        Map<String, List<Integer>> byStem = new LinkedHashMap<>();
        IntStream.range(0, all.size())
                .forEach(i -> byStem.computeIfAbsent(
                                groups.isEmpty()
                                        ? all.get(i).id()
                                        : stem(all.get(i).id()),
                                key -> new ArrayList<>())
                        .add(i));
        List<Pool> pools = new ArrayList<>();
        for (Map.Entry<String, List<Integer>> entry : byStem.entrySet()) {
            int[] members = entry.getValue().stream()
                    .filter(i -> !groups.contains(group)
                            || List.of(group, "").contains(group(all.get(i).id())))
                    .mapToInt(Integer::intValue)
                    .toArray();
            if (members.length > 0) {
                Compartment first = all.get(members[0]);
                String name = first.name().equals(first.id()) ? "" : first.name();
                pools.add(
                        members.length == 1
                                ? new Pool(name, Notation.symbol(first.id()), members, Hue.of(first))
                                : new Pool(
                                        commonStart(
                                                Arrays.stream(members)
                                                        .mapToObj(
                                                                i -> all.get(i).name())
                                                        .toList(),
                                                name),
                                        Notation.symbol(entry.getKey()),
                                        members,
                                        Hue.of(first)));
            }
        }
        return pools;
    }

    /** Returns the position of the first infected pool that an infection flow depends on, or -1. */
    public static int infectious(Project any, List<Pool> pools) {
        Project project = any.stated();
        List<Integer> causes = project.flows().stream()
                .filter(Flow::infection)
                .flatMap(flow -> Scope.namesIn(project, flow.rate()).stream())
                .map(project::compartmentIndex)
                .filter(index -> index >= 0 && project.compartments().get(index).holdsCases())
                .limit(1)
                .toList();
        return IntStream.range(0, pools.size())
                .filter(i -> Arrays.stream(pools.get(i).members())
                        .anyMatch(member -> causes.contains(Origin.statedIndex(any, "compartments", member))))
                .findFirst()
                .orElse(-1);
    }

    /** Returns the leading words of {@code first} that all the names share. */
    public static String commonStart(List<String> names, String first) {
        String start = first;
        while (!start.isEmpty() && !allStartWith(names, start)) {
            start = start.substring(0, Math.max(0, start.lastIndexOf(' ')));
        }
        return start.replaceFirst("[,:;]$", "");
    }

    public static String group(String id) {
        int split = id.lastIndexOf('_');
        return split > 0 ? id.substring(split + 1) : "";
    }

    private static String stem(String id) {
        int split = id.lastIndexOf('_');
        return split > 0 ? id.substring(0, split) : id;
    }

    private static boolean allStartWith(List<String> names, String start) {
        return names.stream().allMatch(name -> (name + " ").startsWith(start + " "));
    }
}
