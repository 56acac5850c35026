package org.epihelm.analysis.groups;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.epihelm.Internal;
import org.epihelm.analysis.Span;
import org.epihelm.control.Trial;
import org.epihelm.control.problem.Grid;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Parameter;
import org.epihelm.model.Project;
import org.epihelm.model.groups.Group;
import org.epihelm.model.groups.Shape;
import org.epihelm.simulation.Cancellation;
import org.epihelm.simulation.Curve;
import org.epihelm.simulation.Schedule;
import org.epihelm.simulation.Trajectory;

/**
 * A rule that shares out the same doses as a given plan, on the same days. The other controls stay as in that plan.
 *
 * @param tiers the members that are served together, the first tier first. Each takes all that its highest level allows
 */
@Internal
public record PriorityRule(String name, List<List<Integer>> tiers) {
    /** The levels are linear between this many times. */
    private static final int INTERVALS = 180;

    private static final int MOST_ROUNDS = 40;
    private static final double SETTLED = 1e-6;

    /** Contacts that differ by less than this share give no order. */
    private static final double ALIKE = 0.05;

    private static final Pattern FIRST_NUMBER = Pattern.compile("[0-9]+");

    /** Lists the rules that have a meaning for a control: oldest first, most contacts first, and pro rata. */
    public static List<PriorityRule> usual(ControlFamily family) {
        Project stated = family.project().stated();
        Group group = stated.groups().get(family.group());
        List<PriorityRule> rules = new ArrayList<>();
        if (ControlFamily.isAge(group)) {
            rules.add(highestFirst("Oldest first", ages(group)));
        }
        double[] contacts = contacts(stated, group);
        if (Arrays.stream(contacts).min().orElseThrow()
                < (1 - ALIKE) * Arrays.stream(contacts).max().orElseThrow()) {
            rules.add(highestFirst("Most contacts first", contacts));
        }
        rules.add(new PriorityRule(
                "Pro rata", List.of(IntStream.range(0, group.size()).boxed().toList())));
        return rules;
    }

    /** The levels depend on who is left, so the run and its levels are found in turn until they agree. */
    public Trajectory follow(ControlFamily family, Trajectory plan, Cancellation cancellation) {
        Project project = family.project();
        Dynamics dynamics = Dynamics.of(project);
        PeopleReached reach = new PeopleReached(family);
        double[] times = Schedule.nodes(dynamics.breakpoints(), new Span(0, dynamics.end()).spread(INTERVALS + 1));
        List<Curve> given = family.reached(plan);
        Trajectory run = plan;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            Trajectory before = run;
            Map<Double, double[]> levels = new HashMap<>();
            run = Trial.following(
                            project,
                            times,
                            (j, time) -> levels.computeIfAbsent(
                                            time,
                                            now -> share(
                                                    family,
                                                    dynamics,
                                                    reach,
                                                    new Trajectory.Point(
                                                            now,
                                                            before.at(now).state(),
                                                            plan.at(now).controls()),
                                                    given.stream()
                                                            .mapToDouble(curve -> curve.at(now))
                                                            .sum()))[j],
                            cancellation)
                    .run();
            if (round > 0 && Math.abs(run.cost() - before.cost()) <= SETTLED * Math.abs(run.cost())) {
                break;
            }
        }
        return run;
    }

    private double[] share(
            ControlFamily family, Dynamics dynamics, PeopleReached reach, Trajectory.Point now, double doses) {
        double[] low = new double[dynamics.controls()];
        double[] high = new double[low.length];
        Grid.bounds(dynamics, now.time(), low, high);
        double[] levels = now.controls().clone();
        Arrays.stream(family.members()).forEach(j -> levels[j] = high[j]);
        double[] most = reach.at(now.time(), now.state(), levels);
        Arrays.stream(family.members()).forEach(j -> levels[j] = low[j]);
        double[] least = reach.at(now.time(), now.state(), levels);
        double left = doses - Arrays.stream(least).sum();
        for (List<Integer> tier : tiers) {
            double room = tier.stream()
                    .mapToDouble(member -> most[member] - least[member])
                    .sum();
            double share = room > 0 ? Math.max(0, Math.min(1, left / room)) : 0;
            left -= share * room;
            for (int j : family.members()) {
                levels[j] += tier.contains(family.memberOf(j)) ? share * (high[j] - low[j]) : 0;
            }
        }
        return levels;
    }

    private static PriorityRule highestFirst(String name, double[] scores) {
        return new PriorityRule(
                name,
                IntStream.range(0, scores.length)
                        .boxed()
                        .sorted(Comparator.comparingDouble(member -> -scores[member]))
                        .map(List::of)
                        .toList());
    }

    /** Goes by the first number in each name, or if one has none, by the order of the members. */
    private static double[] ages(Group group) {
        List<Optional<String>> numbers = group.names().stream()
                .map(name -> FIRST_NUMBER
                        .matcher(name)
                        .results()
                        .map(MatchResult::group)
                        .findFirst())
                .toList();
        boolean numbered = numbers.stream().allMatch(Optional::isPresent)
                && Set.copyOf(numbers).size() == numbers.size();
        return IntStream.range(0, group.size())
                .mapToDouble(m -> numbered ? Double.parseDouble(numbers.get(m).orElseThrow()) : m)
                .toArray();
    }

    /** Adds up the rows of all the matrices of a group. */
    private static double[] contacts(Project stated, Group group) {
        double[] contacts = new double[group.size()];
        for (Parameter matrix : stated.parameters()) {
            Shape shape = Shape.of(stated, matrix.by());
            int axis = 2 * stated.groups().indexOf(group);
            for (int c = 0; shape.has(axis + 1) && c < shape.count(); c++) {
                contacts[shape.cell(c)[axis]] += matrix.values().get(c);
            }
        }
        return contacts;
    }
}
