package org.epihelm.analysis.groups;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.epihelm.Internal;
import org.epihelm.model.Control;
import org.epihelm.model.Project;
import org.epihelm.model.Scope;
import org.epihelm.model.groups.Group;
import org.epihelm.model.groups.Origin;
import org.epihelm.model.groups.Slice;
import org.epihelm.simulation.Curve;
import org.epihelm.simulation.Trajectory;

/**
 * A control as the user stated it, with the controls of its members.
 *
 * @param group the position of the group that it is shown by, which is the ages if it has those; or −1 if it has none
 */
@Internal
public record ControlFamily(Project project, int position, Control control, int[] members, int group) {
    private static final Pattern AGE = Pattern.compile("(?i)(?<![a-z])ages?(?![a-z])");

    public static List<ControlFamily> all(Project project) {
        Project stated = project.stated();
        return IntStream.range(0, stated.controls().size())
                .mapToObj(s -> {
                    Control control = stated.controls().get(s);
                    int group = control.by().stream()
                            .map(id -> Group.indexOf(stated.groups(), id))
                            .min(Comparator.comparing(
                                    g -> !isAge(stated.groups().get(g))))
                            .orElse(-1);
                    return new ControlFamily(project, s, control, Origin.controls(project, s), group);
                })
                .toList();
    }

    /** Lists those that are on and differ by group. */
    public static List<ControlFamily> byGroup(Project project) {
        return all(project).stream()
                .filter(family -> family.group >= 0 && family.control.enabled())
                .toList();
    }

    /** Lists those that are on and differ by one group, shown by that group. */
    public static List<ControlFamily> sharedOut(Project project, int group) {
        return byGroup(project).stream()
                .filter(family -> family.control
                        .by()
                        .contains(project.stated().groups().get(group).id()))
                .map(family -> new ControlFamily(project, family.position, family.control, family.members, group))
                .toList();
    }

    public static boolean isAge(Group group) {
        return AGE.matcher(group.id() + " " + group.name()).find();
    }

    public List<Slice> slices() {
        return Slice.ofGroup(project, group);
    }

    /** Returns the member of its group that one of the project's controls is for. */
    public int memberOf(int control) {
        return origin().sources("controls").get(control).member(group);
    }

    /** Returns each member's level, as a mean over any other groups. */
    public List<Curve> levels(Trajectory run) {
        return slices().stream()
                .map(slice -> {
                    int[] own = Arrays.stream(members)
                            .filter(j -> memberOf(j) == slice.member())
                            .toArray();
                    return run.curve(point -> {
                        double sum = 0;
                        for (int j : own) {
                            sum += point.controls()[j];
                        }
                        return sum / own.length;
                    });
                })
                .toList();
    }

    /** Lists the flows other than infections that it drives, within its group. Vaccination has some, and distancing none. */
    public int[] flows() {
        Project stated = project.stated();
        List<Boolean> driven = stated.flows().stream()
                .map(flow ->
                        !flow.infection() && Scope.namesIn(stated, flow.rate()).contains(control.id()))
                .toList();
        return origin().where("flows", source -> driven.get(source.item()) && source.member(group) >= 0);
    }

    /** Returns for each member the people whom it moves in a unit of time, beyond its baseline. */
    public List<Curve> reached(Trajectory run) {
        PeopleReached reach = new PeopleReached(this);
        double[][] people = new double[slices().size()][run.points().size()];
        for (int i = 0; i < run.points().size(); i++) {
            Trajectory.Point point = run.points().get(i);
            double[] now = reach.at(run.sidedTime(i), point.state(), point.controls());
            for (int m = 0; m < now.length; m++) {
                people[m][i] = now[m];
            }
        }
        double[] times = run.times();
        return Arrays.stream(people).map(values -> new Curve(times, values)).toList();
    }

    Origin origin() {
        return requireNonNull(project.origin());
    }
}
