package org.epihelm.report.overview;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.epihelm.analysis.groups.ControlFamily;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.model.groups.Slice;
import org.epihelm.report.Chart;
import org.epihelm.report.Hue;
import org.epihelm.report.Overview;
import org.epihelm.report.Sentences;
import org.epihelm.report.Study;
import org.epihelm.report.Viewport;
import org.epihelm.report.headline.ControlUnit;
import org.epihelm.simulation.Curve;

/** The lanes beneath the large chart. Each control that is on has one, so that none hides another. Many share one. */
final class ControlLanes {
    private static final int MOST_LANES = 4;

    /** A control's highest level is marked if it comes this near to it, or is not used at all. */
    private static final double NEAR_ITS_BOUND = 0.5;

    private static final double UNUSED = 1e-3;

    private ControlLanes() {}

    static List<Chart> of(Overview overview) {
        Study study = overview.study();
        Project project = study.project();
        List<ControlFamily> on = ControlFamily.all(project).stream()
                .filter(family -> family.control().enabled())
                .toList();
        Chart together = overview.controls().orElse(null);
        if (together == null || on.isEmpty()) {
            return List.of();
        }
        if (on.size() > MOST_LANES
                || (project.origin() == null
                        && together.series().size() < project.controls().size())) {
            Dynamics dynamics = Dynamics.of(project);
            ControlUnit unit = ControlUnit.of(dynamics, on.get(0).members()[0]);
            return List.of(new Chart(
                    together.key(),
                    together.title(),
                    unit.title(study.clock()),
                    together.x(),
                    on.stream().allMatch(family -> ControlUnit.of(dynamics, family.members()[0]) == unit)
                            ? unit.scale()
                            : together.scale(),
                    together.series(),
                    List.of()));
        }
        String doubt = together.title().contains("(")
                ? " " + together.title().substring(together.title().indexOf('('))
                : "";
        Optional<Slice> slice = Slice.of(project, overview.group());
        return on.stream()
                .map(family -> {
                    int[] shown = Arrays.stream(family.members())
                            .filter(j -> slice.stream()
                                    .allMatch(one -> one.shows(requireNonNull(project.origin())
                                            .sources("controls")
                                            .get(j))))
                            .toArray();
                    return shown.length == 1
                            ? lane(study, family, shown[0], doubt)
                            : GroupedUse.of(family, study.solution().controlled(), doubt);
                })
                .toList();
    }

    private static Chart lane(Study study, ControlFamily family, int j, String doubt) {
        Project project = study.project();
        Dynamics dynamics = Dynamics.of(project);
        double[] highest = new double[dynamics.controls()];
        dynamics.settings().bounds(dynamics.end(), new double[highest.length], highest);
        String name = Sentences.control(project, j);
        Curve levels = study.solution().controlled().curve(point -> point.controls()[j]);
        Hue hue = Hue.series(family.position(), project.stated().controls().size());
        ControlUnit unit = ControlUnit.of(project, j);
        double used = Viewport.top(levels, dynamics.end()) / highest[j];
        Curve floor = new Curve(new double[] {0, dynamics.end()}, new double[2]);
        return new Chart(
                "control " + j,
                name + doubt,
                unit.title(study.clock()),
                Chart.Axis.time(study.clock()),
                unit.scale(),
                List.of(new Chart.Series(name, levels, hue, Chart.Line.SOLID, false)),
                used > NEAR_ITS_BOUND || Math.abs(used) < UNUSED
                        ? List.of(new Chart.Level("", highest[j], Hue.MUTED))
                        : List.of(),
                List.of(new Chart.Band("", floor, levels, hue)));
    }
}
