package org.epihelm.report.export;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.epihelm.Internal;
import org.epihelm.control.Solution;
import org.epihelm.model.Compartment;
import org.epihelm.model.Control;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Parameter;
import org.epihelm.model.Project;
import org.epihelm.report.Clock;
import org.epihelm.report.Table;
import org.epihelm.simulation.Trajectory;

/** The tables of a run and of its inputs. Rows are the integrator's own points, so no value is interpolated. */
@Internal
public final class RunTables {
    private RunTables() {}

    /** Both runs, one under the other. The first column says which, and whether the solve converged. */
    public static Table trajectories(Project project, Solution solution) {
        List<List<Object>> rows = new ArrayList<>(rows(project, label(solution), solution.controlled(), true));
        rows.addAll(rows(project, "uncontrolled", solution.uncontrolled(), true));
        return new Table(header(project, true), rows);
    }

    public static Table uncontrolled(Project project, Trajectory run) {
        return new Table(header(project, true), rows(project, "uncontrolled", run, true));
    }

    public static Table controls(Project project, Solution solution) {
        return new Table(header(project, false), rows(project, label(solution), solution.controlled(), false));
    }

    /** Everything that the side panel sets. */
    public static Table parameters(Project project) {
        Dynamics dynamics = Dynamics.of(project);
        List<List<Object>> rows = new ArrayList<>();
        for (Parameter parameter : project.parameters()) {
            rows.add(List.of(
                    "parameter",
                    parameter.id(),
                    parameter.name(),
                    parameter.value(),
                    parameter.unit(),
                    yesOrNo(parameter.assumed())));
        }
        double[] initial = dynamics.settings().initial();
        for (int i = 0; i < initial.length; i++) {
            Compartment compartment = project.compartments().get(i);
            rows.add(List.of(
                    "initial value",
                    compartment.id(),
                    compartment.name(),
                    initial[i],
                    "",
                    yesOrNo(compartment.assumed())));
        }
        double[] min = new double[dynamics.controls()];
        double[] max = new double[min.length];
        dynamics.settings().bounds(0, min, max);
        for (int j = 0; j < min.length; j++) {
            Control control = project.controls().get(j);
            rows.add(List.of("control on", control.id(), control.name(), control.enabled() ? 1.0 : 0.0, "", "no"));
            rows.add(List.of("control min", control.id(), control.name(), min[j], "", "no"));
            rows.add(List.of("control max", control.id(), control.name(), max[j], "", "no"));
            if (control.maxChange() != null) {
                rows.add(List.of(
                        "control fastest change",
                        control.id(),
                        control.name(),
                        dynamics.settings().maxChange(j),
                        "",
                        "no"));
            }
        }
        for (int l = 0; l < project.limits().size(); l++) {
            rows.add(List.of(
                    (project.limits().get(l).isFloor() ? "floor" : "limit")
                            + (dynamics.settings().boundVaries(l) ? " at the start" : ""),
                    project.limits().get(l).id(),
                    project.limits().get(l).name(),
                    dynamics.settings().ceiling(l),
                    "",
                    "no"));
        }
        rows.add(List.of(
                "horizon",
                "end",
                "Horizon",
                project.time().end(),
                project.time().unit(),
                "no"));
        return new Table(List.of("kind", "id", "name", "value", "unit", "assumed"), rows);
    }

    private static String label(Solution solution) {
        return switch (solution.status()) {
            case CONVERGED -> "controlled";
            case NOT_CONVERGED -> "controlled (not converged)";
            case INFEASIBLE -> "controlled (limits not met)";
        };
    }

    private static List<String> header(Project project, boolean withStates) {
        List<String> header = new ArrayList<>(List.of("run", "time"));
        if (new Clock(project.time()).hasDates()) {
            header.add("date");
        }
        if (withStates) {
            project.compartments().forEach(compartment -> header.add(compartment.id()));
        }
        project.controls().forEach(control -> header.add(control.id()));
        return header;
    }

    private static List<List<Object>> rows(Project project, String label, Trajectory run, boolean withStates) {
        Clock clock = new Clock(project.time());
        List<List<Object>> rows = new ArrayList<>();
        for (Trajectory.Point point : run.points()) {
            List<Object> row = new ArrayList<>(List.of(label, point.time()));
            clock.date(point.time()).ifPresent(date -> row.add(date.toString()));
            Arrays.stream(point.state(), 0, withStates ? project.compartments().size() : 0)
                    .forEach(row::add);
            Arrays.stream(point.controls()).forEach(row::add);
            rows.add(row);
        }
        return rows;
    }

    private static String yesOrNo(boolean flag) {
        return flag ? "yes" : "no";
    }
}
