package org.epihelm.analysis.planning;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.control.check.ConvergenceCheck;
import org.epihelm.control.stepped.PlanForm;
import org.epihelm.formula.Formula;
import org.epihelm.model.Breakpoints;
import org.epihelm.model.Control;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Flow;
import org.epihelm.model.Limit;
import org.epihelm.model.Project;
import org.epihelm.model.Scope;
import org.epihelm.model.StatedOutcome;
import org.epihelm.simulation.Cancellation;
import org.epihelm.simulation.Curve;
import org.epihelm.simulation.Schedule;
import org.epihelm.simulation.Simulation;
import org.epihelm.simulation.Trajectory;

/**
 * A model in which each control that draws on a stock or a daily cap is ordered in doses per unit of time, and not as a share of the
 * people. A share takes more doses where more people are left, and doses take the same in every future. Those that the
 * control's highest level leaves no room for go unused.
 *
 * @param model the same states and controls as the project's, with those controls in doses from today on
 * @param rates by each such control, its level in the project's own terms, as a formula of the model
 * @param stocks the positions of the limits that are now weighted sums of doses
 */
@Internal
public record DoseForm(Project model, Map<Integer, Formula> rates, List<Integer> stocks) {
    /** Doses may be ordered for this many times the most people that the best guess ever has to give them to. */
    private static final double ROOM = 1.1;

    private static final Pattern DOSES = Pattern.compile("(?i)dose|vaccin");
    private static final double LINEAR = 1e-9;
    private static final double NUDGE = 1e-6;

    /** This share of the people is always taken to be left, so that no level is infinite. */
    private static final double FEW = 1e-6;

    /** With this power, doses for 90% of what the highest level allows lose 0.1%, and doses for all of it 2%. */
    private static final int CORNER = 32;

    /** Leaves every control as it is. */
    public static DoseForm none(Project project) {
        return new DoseForm(project, Map.of(), List.of());
    }

    /**
     * Restates the controls of each stock or cap that is a sum of controls times people. A control stays as it is if it has
     * set levels, or if any limit on it would not become a weighted sum of doses. Doses could not keep that limit in every
     * future, and the search would stall where the highest level cuts them off.
     */
    public static DoseForm of(Project project, PlanForm form, Cancellation cancellation) {
        Trajectory run = Simulation.uncontrolled(Dynamics.of(project), cancellation);
        List<Limit> limits = project.limits();
        List<Map<Integer, Formula>> parts = limits.stream()
                .map(limit -> limit.kind() == Limit.Kind.FINAL || limit.isFloor()
                        ? Map.<Integer, Formula>of()
                        : peoplePerLevel(project, limit.formula(), run))
                .toList();
        Map<Integer, Formula> people = new TreeMap<>();
        IntStream.range(0, limits.size())
                .boxed()
                .sorted(Comparator.comparing(l -> limits.get(l).kind() != Limit.Kind.TOTAL))
                .forEach(l -> parts.get(l).forEach(people::putIfAbsent));
        people.keySet().removeIf(j -> !mayBeDosed(project, form, j));
        Map<Integer, Formula> sums = new TreeMap<>();
        for (boolean dropped = true; dropped; ) {
            dropped = false;
            sums.clear();
            for (int l = 0; l < limits.size(); l++) {
                Optional<Formula> sum = inDoses(project, parts.get(l), people, run);
                Set<String> names = Scope.namesIn(project, limits.get(l).formula());
                if (sum.isPresent()) {
                    sums.put(l, sum.get());
                } else {
                    dropped |= people.keySet()
                            .removeIf(j ->
                                    names.contains(project.controls().get(j).id()));
                }
            }
        }
        if (people.isEmpty()) {
            return none(project);
        }
        double[][] sizes = along(project, List.copyOf(people.values()), run);
        Map<Integer, Formula> rates = new TreeMap<>();
        Map<Integer, Control> dosed = new HashMap<>();
        Map<String, String> written = new HashMap<>();
        people.forEach((j, reached) -> {
            int position = rates.size();
            double most = ROOM
                    * Arrays.stream(sizes)
                            .mapToDouble(row -> row[position])
                            .max()
                            .orElseThrow();
            Control control = project.controls().get(j);
            rates.put(j, Formula.parse(fromToday(project, control.id(), capped(control, reached, most))));
            dosed.put(
                    j, control.withBounds(Formula.ZERO, Formula.parse("(" + control.max() + ")*" + Formula.of(most))));
            written.put(control.id(), "(" + rates.get(j) + ")");
        });

        Project model = project.with(draft -> {
            dosed.forEach(draft.controls::set);
            draft.replaceFormulas(formula -> formula.rename(name -> written.getOrDefault(name, name)));
            sums.forEach((l, sum) -> draft.limits.set(l, draft.limits.get(l).withFormula(sum)));
        });
        return new DoseForm(model, rates, List.copyOf(sums.keySet()));
    }

    /** Names what a dosed control is counted in: doses, unless its limit is on something else. */
    public String noun(int control) {
        Control own = model.controls().get(control);
        Limit limit = stocks.stream()
                .map(model.limits()::get)
                .filter(one -> one.formula().uses(own.id()))
                .findFirst()
                .orElseThrow();
        return DOSES.matcher(limit.name() + " " + limit.id() + " " + own.name()).find()
                ? "doses"
                : "“" + limit.name() + "”";
    }

    public boolean has(int control) {
        return rates.containsKey(control);
    }

    /**
     * Lowers the doses by whatever the search's tolerance has left above a stock, and rounds them down to whole ones where
     * they are many. A stock whose size or use is uncertain is left to the accepted risk.
     */
    double[][] withinStock(double[][] levels, PlanForm form, List<Project> futures) {
        double[][] kept = Arrays.stream(levels).map(double[]::clone).toArray(double[][]::new);
        Dynamics dynamics = Dynamics.of(model);
        for (int l : stocks) {
            Limit limit = model.limits().get(l);
            int[] own = rates.keySet().stream()
                    .mapToInt(Integer::intValue)
                    .filter(j -> limit.formula().uses(model.controls().get(j).id()))
                    .toArray();
            boolean certain = Stream.concat(
                            Stream.of(limit.formula(), limit.bound()),
                            Arrays.stream(own)
                                    .mapToObj(j -> model.controls().get(j).max()))
                    .flatMap(formula -> Scope.namesIn(futures.get(0), formula).stream())
                    .allMatch(name -> futures.get(0).parameter(name).equals(model.parameter(name)));
            double share = 1;
            if (limit.kind() == Limit.Kind.TOTAL && certain) {
                double stock = Math.max(0, dynamics.settings().ceiling(l));
                double used = Simulation.run(dynamics, form.schedule(dynamics, kept), Cancellation.NEVER)
                        .limit(dynamics, l)
                        .at(dynamics.end());
                share = used > stock * (1 + LINEAR) ? stock / used : 1;
            }
            for (double[] period : kept) {
                for (int j : own) {
                    period[j] = period[j] > 1 / ConvergenceCheck.LIMIT_SLACK
                            ? Math.floor(share * period[j])
                            : share * period[j];
                }
            }
        }
        return kept;
    }

    /** Returns the level of a dosed control along a run of the model, in the project's own terms. */
    public Curve rate(Trajectory run, int control) {
        return new Curve(
                run.times(),
                Arrays.stream(along(model, List.of(requireNonNull(rates.get(control))), run))
                        .mapToDouble(row -> row[0])
                        .toArray());
    }

    /** Returns all the controls of a run of the model in the project's own terms. */
    Schedule inOwnTerms(Trajectory run, Dynamics own) {
        double[] times = Schedule.nodes(own.breakpoints(), run.times());
        double[][] held = IntStream.range(1, times.length)
                .mapToObj(k -> run.at((times[k - 1] + times[k]) / 2).controls())
                .toArray(double[][]::new);
        Schedule ordered = new Schedule(
                times, held, Arrays.stream(held).map(double[]::clone).toArray(double[][]::new));
        for (int control : rates.keySet()) {
            Curve rate = rate(run, control);
            for (int k = 0; k < ordered.intervals(); k++) {
                double hair = Math.min(ordered.length(k) / 4, Breakpoints.RESOLUTION * own.end());
                ordered.first()[k][control] = rate.at(ordered.times()[k] + hair);
                ordered.last()[k][control] = rate.at(ordered.times()[k + 1] - hair);
            }
        }
        return ordered;
    }

    /** Returns the level that gives a control's doses, held under its highest level along a rounded corner, which Newton's method needs. */
    private static String capped(Control control, Formula people, double most) {
        String wanted = control.id() + "/(" + people + " + " + Formula.of(FEW * most) + ")";
        return wanted + "/(1 + (" + wanted + "/(" + control.max() + " + " + Formula.of(LINEAR) + "))^" + CORNER
                + ")^(1/" + CORNER + ")";
    }

    private static String fromToday(Project project, String before, String after) {
        return project.time().now() == 0
                ? after
                : "if(t < " + Formula.of(project.time().now()) + ", " + before + ", " + after + ")";
    }

    private static boolean mayBeDosed(Project project, PlanForm form, int index) {
        Control control = project.controls().get(index);
        Map<Boolean, List<Flow>> driven = project.flows().stream()
                .filter(flow -> Scope.namesIn(project, flow.rate()).contains(control.id()))
                .collect(Collectors.groupingBy(Flow::infection));
        return driven.keySet().equals(Set.of(false))
                && control.enabled()
                && control.maxChange() == null
                && !form.sets(index)
                && control.min().equals(Formula.ZERO)
                && control.baseline().equals(Formula.ZERO);
    }

    /** Returns, by each control in a formula, the people whom it is multiplied by; or nothing if the formula is not the sum of such products. */
    private static Map<Integer, Formula> peoplePerLevel(Project project, Formula formula, Trajectory run) {
        List<String> ids = project.controls().stream().map(Control::id).toList();
        Formula used = Scope.inline(project, formula, ids::contains);
        List<Integer> controls = IntStream.range(0, ids.size())
                .filter(j -> used.uses(ids.get(j)))
                .boxed()
                .toList();
        Map<Integer, Formula> parts = new TreeMap<>();
        controls.forEach(j ->
                parts.put(j, used.rename(name -> !ids.contains(name) ? name : name.equals(ids.get(j)) ? "1" : "0")));
        if (Scope.namesIn(project, used).stream().allMatch(name -> project.compartmentIndex(name) < 0)
                || parts.isEmpty()) {
            return Map.of();
        }
        IntToDoubleFunction level = j -> 1 / (j + Math.PI);
        Formula probe = used.rename(name -> ids.contains(name)
                ? Formula.of(level.applyAsDouble(ids.indexOf(name))).text()
                : name);
        double[][] values = along(
                project,
                Stream.concat(parts.values().stream(), Stream.of(probe)).toList(),
                run);
        boolean linear = Arrays.stream(values).allMatch(row -> {
            double sum = IntStream.range(0, controls.size())
                    .mapToDouble(c -> level.applyAsDouble(controls.get(c)) * row[c])
                    .sum();
            return Math.abs(sum - row[controls.size()]) <= LINEAR * Math.abs(sum);
        });
        boolean reaches = IntStream.range(0, controls.size())
                .allMatch(c -> Arrays.stream(values).anyMatch(row -> row[c] > 0));
        return linear && reaches ? parts : Map.of();
    }

    /** Writes a limit as a weighted sum of doses, if each of its parts is a multiple of the people whom a dosed control reaches. */
    private static Optional<Formula> inDoses(
            Project project, Map<Integer, Formula> parts, Map<Integer, Formula> people, Trajectory run) {
        if (parts.isEmpty() || !people.keySet().containsAll(parts.keySet())) {
            return Optional.empty();
        }
        List<String> terms = new ArrayList<>();
        for (int j : parts.keySet()) {
            Formula part = requireNonNull(parts.get(j));
            Formula reached = requireNonNull(people.get(j));
            String id = project.controls().get(j).id();
            if (part.equals(reached)) {
                terms.add(id);
                continue;
            }
            // If the ratio is the same in every state, any state gives it.
            Formula weight = Scope.inline(
                            project,
                            Formula.parse("(" + part + ")/(" + reached + ")"),
                            name -> project.compartmentIndex(name) >= 0)
                    .rename(name -> project.compartmentIndex(name) < 0
                            ? name
                            : Formula.of(project.compartmentIndex(name) + Math.PI)
                                    .text());
            Formula gap = Formula.parse("(" + part + ") - " + "(" + weight + ")*(" + reached + ")");
            if (!Arrays.stream(along(nudged(project), List.of(gap, part), run))
                    .allMatch(row -> Math.abs(row[0]) <= LINEAR * Math.abs(row[1]))) {
                return Optional.empty();
            }
            terms.add(id + "*(" + weight + ")");
        }
        return Optional.of(Formula.parse(String.join(" + ", terms)));
    }

    /** Moves each parameter a little, so that two formulas do not seem alike only because its best guess is 0 or 1. */
    private static Project nudged(Project project) {
        return project.with(draft -> draft.parameters.replaceAll(item -> item.withValue(item.value() + NUDGE)));
    }

    /** Returns the project with some formulas as its only outcomes. */
    static Project reading(Project project, List<Formula> formulas) {
        return project.with(draft -> {
            draft.removeIf(draft.outcomes, outcome -> true);
            formulas.forEach(formula -> draft.outcomes.add(
                    new StatedOutcome("read" + draft.outcomes.size(), "", "", Limit.Kind.FINAL, formula)));
        });
    }

    /** Evaluates some formulas at each point of a run. */
    private static double[][] along(Project project, List<Formula> formulas, Trajectory run) {
        Dynamics reader = Dynamics.of(reading(project, formulas));
        return IntStream.range(0, run.points().size())
                .mapToObj(i -> reader.outcomes(
                        run.sidedTime(i),
                        run.points().get(i).state(),
                        run.points().get(i).controls()))
                .toArray(double[][]::new);
    }
}
