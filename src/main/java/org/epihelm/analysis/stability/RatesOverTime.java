package org.epihelm.analysis.stability;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.epihelm.Internal;
import org.epihelm.formula.Formula;
import org.epihelm.formula.Operator;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Parameter;
import org.epihelm.model.Project;
import org.epihelm.model.Scope;
import org.epihelm.simulation.Cancellation;
import org.epihelm.simulation.Simulation;

/** Whether and how the rates of a model's flows change with time. */
@Internal
public final class RatesOverTime {
    /** Waves of different lengths repeat together after at most this many of the longest. */
    private static final int MOST_MULTIPLES = 12;

    private static final int PROBES = 48;
    private static final double SAME = 1e-7;

    /** A value, and its slope by time at time 0. */
    private record Drift(double value, double slope) {}

    private final Project project;
    private final Map<String, Drift> defined = new HashMap<>();
    private final SortedSet<Double> waves = new TreeSet<>();

    private RatesOverTime(Project project) {
        this.project = project;
    }

    /** Says whether a rate uses the time, or a parameter that an event sets. Events that only move people do not count. */
    public static boolean change(Dynamics dynamics) {
        Project project = dynamics.project();
        return dynamics.ratesVary()
                && (eventsSetRates(project)
                        || project.flows().stream().anyMatch(flow -> Scope.usesTime(project, flow.rate())));
    }

    /** Returns the stated period, or else one that the sines and cosines suggest and the rates bear out. */
    public static OptionalDouble period(Dynamics dynamics) {
        Project project = dynamics.project();
        Double stated = project.time().period();
        if (!change(dynamics) || eventsSetRates(project)) {
            return OptionalDouble.empty();
        }
        if (stated != null) {
            return OptionalDouble.of(stated);
        }
        RatesOverTime found = new RatesOverTime(project);
        project.flows().stream()
                .filter(flow -> Scope.usesTime(project, flow.rate()))
                .forEach(flow -> found.follow(flow.rate()));
        if (found.waves.isEmpty()) {
            return OptionalDouble.empty();
        }
        // The square or the size of a wave repeats twice as often.
        return DoubleStream.concat(
                        DoubleStream.of(0.5),
                        IntStream.rangeClosed(1, MOST_MULTIPLES).asDoubleStream())
                .map(multiple -> multiple * found.waves.last())
                .filter(period -> repeats(dynamics, period))
                .findFirst();
    }

    /** Returns the model with its rates held for good as they are at a moment of the run without control. */
    public static Project frozen(Dynamics dynamics, double time, Cancellation cancellation) {
        Project project = dynamics.project();
        List<String> held = project.events().stream()
                .flatMap(event -> event.set().keySet().stream())
                .filter(id -> project.compartmentIndex(id) < 0)
                .distinct()
                .sorted()
                .toList();
        double[] state = held.isEmpty()
                ? new double[0]
                : Simulation.uncontrolled(dynamics, cancellation).at(time).state();
        return project.with(draft -> {
            draft.time = draft.time.withNow(0);
            draft.removeIf(draft.events, event -> true);
            draft.parameters.replaceAll(item -> held.contains(item.id())
                    ? item.withValue(state[project.compartments().size() + held.indexOf(item.id())])
                    : item);
            if (!project.ids().contains("t")) {
                // A model's own name hides the built-in one.
                draft.parameters.add(Parameter.guessed("t", "t", time, ""));
            }
        });
    }

    private static boolean eventsSetRates(Project project) {
        Set<String> set = project.events().stream()
                .flatMap(event -> event.set().keySet().stream())
                .filter(id -> project.compartmentIndex(id) < 0)
                .collect(Collectors.toSet());
        return !set.isEmpty()
                && project.flows().stream()
                        .anyMatch(flow -> !Collections.disjoint(Scope.namesIn(project, flow.rate()), set));
    }

    private static boolean repeats(Dynamics dynamics, double period) {
        double[] state = dynamics.initialState();
        double some = Arrays.stream(state).filter(value -> value > 0).min().orElse(1);
        Arrays.setAll(state, i -> state[i] == 0 ? some : state[i]);
        double[] baseline = dynamics.settings().baseline();
        double span = Math.max(dynamics.end(), 2 * period);
        double[] breakpoints = dynamics.breakpoints();
        return DoubleStream.concat(
                        IntStream.range(0, PROBES).mapToDouble(i -> span * (i + 1 / Math.PI) / PROBES),
                        IntStream.range(1, breakpoints.length)
                                .mapToDouble(i -> breakpoints[i - 1] + (breakpoints[i] - breakpoints[i - 1]) / Math.E))
                .allMatch(time -> {
                    double[] now = dynamics.rates(time, state, baseline);
                    double[] later = dynamics.rates(time + period, state, baseline);
                    return IntStream.range(0, now.length)
                            .allMatch(f -> Math.abs(now[f] - later[f]) <= SAME * Math.abs(now[f]));
                });
    }

    /** Notes the length of every wave in a formula. Only sums, products and ratios keep track of a slope. */
    private Drift follow(Formula formula) {
        return formula.fold(number -> new Drift(number, 0), this::meaning, (operator, operands) -> {
            Drift a = operands.get(0);
            Drift b = operands.get(operands.size() - 1);
            if ((operator == Operator.SIN || operator == Operator.COS)
                    && a.slope() != 0
                    && Double.isFinite(a.slope())) {
                waves.add(2 * Math.PI / Math.abs(a.slope()));
            }
            return switch (operator) {
                case ADD -> new Drift(a.value() + b.value(), a.slope() + b.slope());
                case SUBTRACT -> new Drift(a.value() - b.value(), a.slope() - b.slope());
                case NEGATE -> new Drift(-a.value(), -a.slope());
                case MULTIPLY -> new Drift(a.value() * b.value(), a.slope() * b.value() + a.value() * b.slope());
                case DIVIDE -> new Drift(a.value() / b.value(), a.slope() / b.value());
                default -> new Drift(1, 0);
            };
        });
    }

    private Drift meaning(Formula.Name name) {
        String id = name.id();
        Drift known = defined.get(id);
        if (known == null) {
            known = project.definitions().stream()
                    .filter(definition -> definition.id().equals(id))
                    .findFirst()
                    .map(definition -> follow(definition.formula()))
                    .or(() -> project.parameter(id).map(parameter -> new Drift(parameter.value(), 0)))
                    .orElse(
                            project.ids().contains(id)
                                    ? new Drift(1, 0)
                                    : id.equals("t") ? new Drift(0, 1) : new Drift(Math.PI, 0));
            defined.put(id, known);
        }
        return known;
    }
}
