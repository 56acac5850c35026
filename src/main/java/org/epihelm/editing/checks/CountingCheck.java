package org.epihelm.editing.checks;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.analysis.stability.CompartmentNetwork;
import org.epihelm.editing.Advice;
import org.epihelm.editing.Correction;
import org.epihelm.formula.Notation;
import org.epihelm.model.Compartment;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.model.Scope;
import org.epihelm.model.groups.Origin;

/** Finds vectors and reservoirs in a model that counts everything in it as people. */
final class CountingCheck {
    private static final Pattern NOT_PEOPLE = Pattern.compile(
            "(?<![a-z])(vector|mosquito|tick|snail|flea|fl(y|ies)|sandfl|tsetse|midge|larva|bird|rodent|dog|bat|cattle|animal|reservoir|pathogen|bacteri|vibrio)(s|e|es|a|y|ies)?(?![a-z])",
            Pattern.CASE_INSENSITIVE);

    /** A population is not people if it lives less than this many years, and another lives the next many times as long. */
    private static final double SHORT_LIFE = 5;

    private static final double LONGER = 8;

    private final Dynamics dynamics;
    private final Project project;

    /** By compartment: the first of those that it is joined to by flows. */
    private final int[] population;

    private final double[] state;
    private final double[] rates;

    private CountingCheck(Dynamics dynamics) {
        this.dynamics = dynamics;
        project = dynamics.project();
        state = ModelProbe.startWithNoneEmpty(dynamics);
        rates = dynamics.rates(0, state, dynamics.settings().baseline());
        population = CompartmentNetwork.joined(dynamics);
    }

    static List<Advice> of(Dynamics dynamics) {
        return !dynamics.isLarge() && dynamics.project().compartments().stream().allMatch(Compartment::counted)
                ? new CountingCheck(dynamics).run()
                : List.of();
    }

    private List<Advice> run() {
        int[] infected = Arrays.stream(project.compartmentsWhere(Compartment::infected))
                .map(i -> population[i])
                .distinct()
                .toArray();
        double longest = Arrays.stream(infected).mapToDouble(this::life).max().orElse(0);
        Set<Integer> suspects = Arrays.stream(infected)
                .filter(one -> isNamed(one)
                        || isShed(one)
                        || (life(one) * project.time().years() < SHORT_LIFE && LONGER * life(one) < longest))
                .boxed()
                .collect(Collectors.toSet());
        if (suspects.isEmpty() || suspects.size() == infected.length) {
            return List.of();
        }
        int[] members = IntStream.range(0, population.length)
                .filter(i -> suspects.contains(population[i]))
                .toArray();
        List<String> ids = Arrays.stream(members)
                .mapToObj(i -> project.stated()
                        .compartments()
                        .get(Origin.statedIndex(project, "compartments", i))
                        .id())
                .distinct()
                .toList();
        String names = ids.stream().limit(6).map(Notation::symbol).collect(Collectors.joining(", "))
                + (ids.size() > 6 ? " and others" : "");
        return List.of(new Advice(
                "/compartments/" + members[0] + "/counted",
                names + (ids.size() == 1 ? " looks" : " look") + " like vectors or a reservoir, but "
                        + (ids.size() == 1 ? "is" : "are")
                        + " counted as people in the infections, the peak and herd immunity. If so, untick People under Model › Compartments (\"counted\": false in a file of format 2).",
                List.of(new Correction(
                        "Do not count them",
                        now -> now.with(draft -> draft.compartments.replaceAll(
                                item -> ids.contains(item.id()) ? item.withCounted(false) : item))))));
    }

    /** Returns how long the uninfected of a population stay in the model. With none, it is unknown and counts as long. */
    private double life(int one) {
        double fastest = flows().filter(flow -> dynamics.target(flow) < 0
                        && population[dynamics.source(flow)] == one
                        && !project.compartments().get(dynamics.source(flow)).infected())
                .mapToDouble(flow -> rates[flow] / state[dynamics.source(flow)])
                .filter(hazard -> hazard > 0)
                .min()
                .orElse(0);
        return 1 / fastest;
    }

    private boolean isNamed(int one) {
        return members(one).anyMatch(member -> NOT_PEOPLE.matcher(member.name()).find());
    }

    /** A reservoir has no uninfected part, and all that enters it comes from outside at a rate that other compartments set. */
    private boolean isShed(int one) {
        return members(one).allMatch(Compartment::infected)
                && flows().anyMatch(flow ->
                        dynamics.source(flow) < 0 && population[dynamics.target(flow)] == one && isShedding(flow, one));
    }

    /** Shedding grows with the infected of another population. */
    private boolean isShedding(int flow, int one) {
        return Scope.namesIn(project, project.flows().get(flow).rate()).stream()
                .mapToInt(project::compartmentIndex)
                .anyMatch(i -> i >= 0
                        && population[i] != one
                        && project.compartments().get(i).infected());
    }

    private Stream<Compartment> members(int one) {
        return IntStream.range(0, population.length)
                .filter(i -> population[i] == one)
                .mapToObj(project.compartments()::get);
    }

    private IntStream flows() {
        return IntStream.range(0, rates.length);
    }
}
