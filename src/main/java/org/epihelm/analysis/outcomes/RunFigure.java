package org.epihelm.analysis.outcomes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.formula.Formula;
import org.epihelm.formula.Names;
import org.epihelm.model.Breakpoints;
import org.epihelm.model.Compartment;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Limit;
import org.epihelm.model.Parameter;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.model.StatedOutcome;
import org.epihelm.simulation.Curve;
import org.epihelm.simulation.Trajectory;

/**
 * One figure that is read off a run: the infections, the peak of the infected, or an outcome that the project states.
 *
 * @param unit what it counts, or nothing
 * @param stated its position among the project's outcomes, or −1 for one that is built in
 */
@Internal
public record RunFigure(String id, String name, String unit, Limit.Kind kind, int stated) {
    public static final RunFigure INFECTIONS = new RunFigure("infections", "Infections", "", Limit.Kind.TOTAL, -1);
    public static final RunFigure PEAK = new RunFigure("peak", "Peak infected", "", Limit.Kind.PEAK, -1);

    private interface Integrand {
        double[] at(double time, double[] state, double[] controls);
    }

    public static List<RunFigure> stated(Project project) {
        return IntStream.range(0, project.outcomes().size())
                .mapToObj(i -> {
                    StatedOutcome outcome = project.outcomes().get(i);
                    return new RunFigure(outcome.id(), outcome.name(), outcome.unit(), outcome.kind(), i);
                })
                .toList();
    }

    /** Lists the project's own outcomes, and then the built-in figures that it has. */
    public static List<RunFigure> all(Project project) {
        List<RunFigure> figures = new ArrayList<>(stated(project));
        if (project.compartments().stream().anyMatch(Compartment::holdsCases)) {
            figures.add(PEAK);
        }
        if (project.flows().stream().anyMatch(project::infectsPeople)) {
            figures.add(INFECTIONS);
        }
        return figures;
    }

    /** Returns the figure that a comparison goes by unless told otherwise: the first outcome, or else the infections. */
    public static RunFigure leading(Project project) {
        return stated(project).stream().findFirst().orElse(INFECTIONS);
    }

    /** Throws a {@link ProjectException} that lists the choices if there is no such figure. */
    public static RunFigure named(Project project, String id, Place place) {
        List<RunFigure> figures = Stream.concat(stated(project).stream(), Stream.of(INFECTIONS, PEAK))
                .toList();
        List<String> ids = figures.stream().map(RunFigure::id).distinct().toList();
        return figures.stream()
                .filter(figure -> figure.id.equals(id))
                .findFirst()
                .orElseThrow(() -> new ProjectException(
                        place,
                        "\"" + id + "\" is not an outcome. "
                                + Names.suggestion(id, ids, "Choose from " + String.join(", ", ids) + ".")));
    }

    /** Returns the name with the unit, where the name does not already say it. */
    public String label() {
        return unit.isBlank() || name.toLowerCase(Locale.ROOT).contains(unit.toLowerCase(Locale.ROOT))
                ? name
                : name + " (" + unit + ")";
    }

    /** Counts from today. Returns NaN if its formula has no value somewhere along the run. */
    public double of(Project project, Trajectory run) {
        Curve curve = curve(project, run).from(project.time().now());
        if (kind == Limit.Kind.PEAK) {
            return Arrays.stream(curve.values()).allMatch(Double::isFinite)
                    ? curve.peak().value()
                    : Double.NaN;
        }
        return curve.values()[curve.values().length - 1];
    }

    /** As {@link #of}, discounted as a cost of its kind is: a total as it accrues, a final value from the end, a peak not at all. */
    public double discounted(Project project, Trajectory run) {
        if (!isDiscountedIn(project)) {
            return of(project, run);
        }
        Dynamics dynamics = Dynamics.of(project);
        double yearly =
                1 + constant(dynamics.project(), dynamics.project().objective().discount());
        DoubleUnaryOperator weight = time ->
                Math.pow(yearly, (dynamics.now() - time) * project.time().years());
        if (kind == Limit.Kind.FINAL) {
            return weight.applyAsDouble(dynamics.end()) * of(project, run);
        }
        double[] field = new double[dynamics.size() + dynamics.totals()];
        Integrand weighed = (time, state, controls) -> {
            dynamics.field(time, state, controls, field);
            double rate = equals(INFECTIONS)
                    ? field[dynamics.size() + Dynamics.INFECTIONS]
                    : dynamics.outcomes(time, state, controls)[stated];
            return new double[] {weight.applyAsDouble(time) * rate};
        };
        return integrals(dynamics, run, weighed)[run.points().size() - 1][0];
    }

    public boolean isDiscountedIn(Project project) {
        return project.objective().isDiscounted() && kind != Limit.Kind.PEAK;
    }

    /** Returns its course: the formula, or for a total the sum so far. */
    public Curve curve(Project project, Trajectory run) {
        if (equals(PEAK)) {
            return prevalence(project, run);
        }
        Dynamics dynamics = Dynamics.of(project);
        if (equals(INFECTIONS)) {
            return run.curve(point -> point.state()[dynamics.size() + Dynamics.INFECTIONS]);
        }
        return new Curve(
                run.times(),
                Arrays.stream(
                                kind == Limit.Kind.TOTAL
                                        ? integrals(dynamics, run, dynamics::outcomes)
                                        : values(run, dynamics::outcomes))
                        .mapToDouble(all -> all[stated])
                        .toArray());
    }

    /** Returns each of a project's outcomes at the end of a run: its integral if it is a total, and otherwise its last value. */
    public static double[] totals(Project project, Trajectory run) {
        Dynamics dynamics = Dynamics.of(project);
        double[] sums =
                integrals(dynamics, run, dynamics::outcomes)[run.points().size() - 1];
        double[] last = values(run, dynamics::outcomes)[run.points().size() - 1];
        Arrays.setAll(sums, o -> project.outcomes().get(o).kind() == Limit.Kind.TOTAL ? sums[o] : last[o]);
        return sums;
    }

    /** Evaluates a formula of parameters and definitions. The only other name that it can have is pi. */
    private static double constant(Project project, Formula formula) {
        return formula.evaluate(name -> project.definition(name.id())
                .map(definition -> constant(project, definition.formula()))
                .or(() -> project.parameter(name.id()).map(Parameter::value))
                .orElse(Math.PI));
    }

    private static double[][] values(Trajectory run, Integrand integrand) {
        double[][] values = new double[run.points().size()][];
        Arrays.setAll(
                values,
                i -> integrand.at(
                        run.sidedTime(i),
                        run.points().get(i).state(),
                        run.points().get(i).controls()));
        return values;
    }

    /** Simpson's rule, with the state in the middle of each step from the cubic through its ends. */
    private static double[][] integrals(Dynamics dynamics, Trajectory run, Integrand integrand) {
        double[][] values = values(run, integrand);
        double[][] sums = new double[values.length][values[0].length];
        double[] before = new double[dynamics.size() + dynamics.totals()];
        double[] after = new double[before.length];
        double[] state = new double[dynamics.size()];
        double[] controls = new double[dynamics.controls()];
        for (int i = 1; i < sums.length; i++) {
            Trajectory.Point from = run.points().get(i - 1);
            Trajectory.Point to = run.points().get(i);
            double step = to.time() - from.time();
            double hair = Math.min(step / 4, Breakpoints.RESOLUTION * run.last().time());
            dynamics.field(from.time() + hair, from.state(), from.controls(), before);
            dynamics.field(to.time() - hair, to.state(), to.controls(), after);
            // In a stiff model the rates at the ends are too rough to bend the curve by more than it moves.
            Arrays.setAll(state, k -> {
                double move = Math.abs(to.state()[k] - from.state()[k]) / 2;
                return (from.state()[k] + to.state()[k]) / 2
                        + Math.max(-move, Math.min(move, step * (before[k] - after[k]) / 8));
            });
            Arrays.setAll(controls, j -> (from.controls()[j] + to.controls()[j]) / 2);
            double[] first = integrand.at(from.time() + hair, from.state(), from.controls());
            double[] middle = integrand.at(from.time() + step / 2, state, controls);
            for (int o = 0; o < first.length; o++) {
                sums[i][o] = sums[i - 1][o]
                        + (step == 0 || from.time() + step / 2 < dynamics.now()
                                ? 0
                                : step * (first[o] + 4 * middle[o] + values[i][o]) / 6);
            }
        }
        return sums;
    }

    /** Returns the infected people over time. */
    public static Curve prevalence(Project project, Trajectory run) {
        int[] infected = project.compartmentsWhere(Compartment::holdsCases);
        return run.curve(point -> {
            double sum = 0;
            for (int i : infected) {
                sum += point.state()[i];
            }
            return sum;
        });
    }
}
