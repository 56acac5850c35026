package org.epihelm.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.epihelm.formula.Formula;
import org.epihelm.formula.Input;
import org.epihelm.formula.Kernel;
import org.epihelm.formula.Term;
import org.epihelm.model.groups.Origin;

/**
 * The values of the formulas that set a run up: initial values, the controls' bounds, baselines and speeds, the bounds of limits, and event times.
 *
 * <p>They share one vector, in that order. A plain number bypasses the kernel, so that changing it compiles nothing.
 */
public final class Settings {
    private static final double[] NONE = {};
    private static final List<String> CONTROL_KEYS = List.of("min", "max", "baseline", "maxChange");
    private static final int PER_CONTROL = CONTROL_KEYS.size();

    private final Project project;
    private final Kernel kernel;
    private final double[] parameters;
    private final List<Formula> formulas;
    /** The value of each formula that is a plain number, and otherwise NaN. */
    private final double[] numbers;

    private final double[] atStart;

    Settings(Project project, Kernel kernel, double[] parameters) {
        this.project = project;
        this.kernel = kernel;
        this.parameters = parameters;
        formulas = formulas(project);
        numbers = new double[formulas.size()];
        Arrays.setAll(numbers, i -> formulas.get(i).number().orElse(Double.NaN));
        atStart = evaluate(0);
    }

    static List<Formula> formulas(Project project) {
        List<Formula> all = new ArrayList<>();
        project.compartments().forEach(compartment -> all.add(compartment.initial()));
        project.controls()
                .forEach(control -> all.addAll(List.of(
                        control.min(),
                        control.max(),
                        control.baseline(),
                        Objects.requireNonNullElse(control.maxChange(), Formula.ONE))));
        project.limits().forEach(limit -> all.add(limit.bound()));
        project.events().forEach(event -> all.add(event.at()));
        return all;
    }

    /** In {@code start}, parameters have their first values; in {@code running}, events may change them. */
    static List<Term> terms(Project project, Scope start, Scope running) {
        List<Formula> formulas = formulas(project);
        List<Term> terms = new ArrayList<>();
        for (int i = 0; i < formulas.size(); i++) {
            Formula formula = formulas.get(i);
            Place place = place(project, i);
            int afterInitial = i - project.compartments().size();
            int limit = afterInitial - PER_CONTROL * project.controls().size();
            boolean mayVary = limit < 0
                    ? afterInitial % PER_CONTROL < 2
                    : limit < project.limits().size()
                            && project.limits().get(limit).kind() == Limit.Kind.PEAK;
            if (afterInitial < 0) {
                terms.add(start.restricted(formula, place, "parameters", Input.STATE, Input.CONTROL));
            } else if (mayVary) {
                terms.add(running.restricted(
                        formula, place, "t and parameters that no event sets", Input.STATE, Input.CONTROL));
            } else {
                terms.add(running.restricted(
                        formula, place, "parameters that no event sets", Input.STATE, Input.CONTROL, Input.TIME));
            }
        }
        return terms;
    }

    public double[] initial() {
        return Arrays.copyOf(atStart, project.compartments().size());
    }

    public double[] baseline() {
        double[] baseline = new double[project.controls().size()];
        Arrays.setAll(baseline, this::baseline);
        return baseline;
    }

    double baseline(int control) {
        return atStart[controlSlot(control) + 2];
    }

    /** Writes each control's bounds at a time, whether it is enabled or not. */
    public void bounds(double time, double[] min, double[] max) {
        double[] values = time == 0 ? atStart : later(time);
        for (int j = 0; j < min.length; j++) {
            min[j] = values[controlSlot(j)];
            max[j] = values[controlSlot(j) + 1];
        }
    }

    /** Returns how far a control may move in one unit of time, which is infinite if it may jump. */
    public double maxChange(int control) {
        return project.controls().get(control).maxChange() == null
                ? Double.POSITIVE_INFINITY
                : atStart[controlSlot(control) + 3];
    }

    /** Returns the ceiling or the floor of a limit at the start. */
    public double ceiling(int limit) {
        return atStart[limitSlot(limit)];
    }

    /** Returns the ceiling or the floor of a limit over time. */
    public DoubleUnaryOperator bound(int limit) {
        int slot = limitSlot(limit);
        return boundVaries(limit) ? time -> later(time)[slot] : time -> atStart[slot];
    }

    public boolean boundVaries(int limit) {
        return Scope.usesTime(project, formulas.get(limitSlot(limit)));
    }

    private int limitSlot(int limit) {
        return controlSlot(project.controls().size()) + limit;
    }

    public double eventTime(int event) {
        return atStart[atStart.length - project.events().size() + event];
    }

    private int controlSlot(int control) {
        return project.compartments().size() + PER_CONTROL * control;
    }

    private double[] later(double time) {
        try {
            return evaluate(time);
        } catch (ProjectException e) {
            throw Origin.restate(project, e);
        }
    }

    private double[] evaluate(double time) {
        double[] values = new double[formulas.size()];
        kernel.evaluate(time, NONE, NONE, NONE, parameters, values);
        for (int i = 0; i < values.length; i++) {
            values[i] = Double.isNaN(numbers[i]) ? values[i] : numbers[i];
            if (!Double.isFinite(values[i])) {
                throw new ProjectException(place(project, i), BreakdownDiagnosis.undefined(formulas.get(i), ""));
            }
        }
        for (int j = 0; j < project.controls().size(); j++) {
            int slot = controlSlot(j);
            if (values[slot] > values[slot + 1]) {
                throw Validation.crossedBounds(
                        Place.item("controls", j, project.controls().get(j).id()), values[slot], values[slot + 1]);
            }
            if (!(values[slot + 3] > 0)) {
                throw new ProjectException(
                        place(project, slot + 3),
                        "The fastest change must be above 0. To let the control jump, leave it out.");
            }
        }
        return values;
    }

    /** A control with no fastest change has only a placeholder in that slot. */
    static boolean isStated(Project project, int slot) {
        int i = slot - project.compartments().size();
        return i % PER_CONTROL != PER_CONTROL - 1
                || i / PER_CONTROL >= project.controls().size()
                || project.controls().get(i / PER_CONTROL).maxChange() != null;
    }

    static Place place(Project project, int slot) {
        int i = slot;
        if (i < project.compartments().size()) {
            return Place.item("compartments", i, project.compartments().get(i).id())
                    .key("initial");
        }
        i -= project.compartments().size();
        if (i < PER_CONTROL * project.controls().size()) {
            return Place.item(
                            "controls",
                            i / PER_CONTROL,
                            project.controls().get(i / PER_CONTROL).id())
                    .key(CONTROL_KEYS.get(i % PER_CONTROL));
        }
        i -= PER_CONTROL * project.controls().size();
        if (i < project.limits().size()) {
            return Place.item("limits", i, project.limits().get(i).name())
                    .key(project.limits().get(i).boundKey());
        }
        return Place.item("events", i - project.limits().size(), "").key("at");
    }
}
