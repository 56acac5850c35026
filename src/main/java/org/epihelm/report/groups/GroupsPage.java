package org.epihelm.report.groups;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.analysis.Meter;
import org.epihelm.analysis.groups.ControlFamily;
import org.epihelm.analysis.groups.GroupFigures;
import org.epihelm.analysis.groups.PriorityRule;
import org.epihelm.analysis.outcomes.RunFigure;
import org.epihelm.control.LimitOutcome;
import org.epihelm.control.check.LimitGauge;
import org.epihelm.formula.Notation;
import org.epihelm.model.Control;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.model.groups.Slice;
import org.epihelm.report.Chart;
import org.epihelm.report.Hue;
import org.epihelm.report.Numbers;
import org.epihelm.report.Page;
import org.epihelm.report.Passage;
import org.epihelm.report.Percent;
import org.epihelm.report.Plate;
import org.epihelm.report.Sentences;
import org.epihelm.report.Study;
import org.epihelm.report.Table;
import org.epihelm.report.headline.Postponement;
import org.epihelm.report.pages.PlanPages;
import org.epihelm.report.plates.TimelineMap;
import org.epihelm.simulation.Curve;
import org.epihelm.simulation.Trajectory;

/** A plan by group: who comes first, how the usual rules compare, and what each member gains. Totals come first. */
@Internal
public final class GroupsPage {
    /** A rule's levels are only sampled, so it counts as within a limit that it exceeds by less than this share. */
    private static final double SLACK = 0.02;

    private static final double SAME_COST = 1e-3;

    /** A group is hit harder than others from this many times its share by population. */
    private static final double ALIKE = 1.1;

    /** One way to share out the doses, with what it comes to. */
    public record Sharing(String name, Trajectory run, double reached, List<String> broken) {}

    private final Study study;
    private final Project project;
    private final List<Passage> reading = new ArrayList<>();
    private final List<Plate> plates = new ArrayList<>();

    private GroupsPage(Study study) {
        this.study = study;
        project = study.project();
    }

    /** Lists the positions of the groups that there is something to show by. */
    public static List<Integer> groups(Project project) {
        return Slice.all(project).stream()
                .map(Slice::group)
                .distinct()
                .sorted(Comparator.comparing(
                        group -> ControlFamily.byGroup(project).stream().noneMatch(family -> family.group() == group)))
                .toList();
    }

    public static Page of(Study study, int group, RunFigure figure, Meter meter) {
        return study.hasControl() && !study.solution().converged()
                ? PlanPages.lacking(study).orElseThrow()
                : new GroupsPage(study).write(group, figure, meter);
    }

    /** Returns the best plan, and then each of the usual rules with the same doses. */
    public static List<Sharing> sharings(ControlFamily family, Trajectory best, Meter meter) {
        List<PriorityRule> rules = PriorityRule.usual(family);
        return meter.map(rules.size() + 1, i -> {
            Trajectory run = i == 0 ? best : rules.get(i - 1).follow(family, best, meter);
            return new Sharing(
                    i == 0 ? "Best plan" : rules.get(i - 1).name(),
                    run,
                    family.reached(run).stream()
                            .mapToDouble(curve -> curve.area(
                                    family.project().time().now(),
                                    family.project().time().end()))
                            .sum(),
                    new LimitGauge(Dynamics.of(family.project()), run)
                            .outcomes(run, limit -> 0, SLACK).stream()
                                    .filter(limit -> limit.state() == LimitOutcome.State.BROKEN)
                                    .map(limit -> limit.limit().name())
                                    .toList());
        });
    }

    private Page write(int group, RunFigure figure, Meter meter) {
        Trajectory best = study.solution().controlled();
        GroupFigures figures = new GroupFigures(project, group);
        List<String> names = figures.slices().stream().map(Slice::name).toList();
        double[] people = figures.people();
        Map<String, double[]> reached = new LinkedHashMap<>();
        for (ControlFamily family : ControlFamily.sharedOut(project, group)) {
            String name =
                    Sentences.label(family.control().name(), family.control().id());
            if (family.flows().length > 0) {
                List<Curve> curves = family.reached(best);
                reading.add(new Passage.Heading(
                        PriorityOrder.of(inSentence(family.control()), study.clock(), names, people, curves)));
                compare(sharings(family, best, meter), figure);
                reached.put(
                        name,
                        curves.stream()
                                .mapToDouble(curve -> curve.area(
                                        project.time().now(), project.time().end()))
                                .toArray());
                plates.add(new TimelineMap(
                        name,
                        "share of each group reached per " + study.clock().unit(),
                        study.clock(),
                        names,
                        IntStream.range(0, names.size())
                                .mapToObj(m -> new Curve(
                                        curves.get(m).times(),
                                        Arrays.stream(curves.get(m).values())
                                                .map(value -> people[m] > 0 ? value / people[m] : 0)
                                                .toArray()))
                                .toList()));
            } else {
                plates.add(new TimelineMap(name, "level", study.clock(), names, family.levels(best)));
            }
        }
        List<Chart> charts = outcomes(figures, figure, reached);
        return new Page(reading, plates.isEmpty() ? charts : List.of(), plates);
    }

    private static String inSentence(Control control) {
        return control.name().equals(control.id())
                ? Notation.symbol(control.id())
                : control.name().matches("\\p{Lu}\\p{Ll}.*")
                        ? Character.toLowerCase(control.name().charAt(0))
                                + control.name().substring(1)
                        : control.name();
    }

    private void compare(List<Sharing> sharings, RunFigure figure) {
        double optimum = sharings.get(0).run().cost();
        Sharing nearest = sharings.stream()
                .skip(1)
                .filter(one -> one.broken().isEmpty())
                .min(Comparator.comparingDouble(one -> one.run().cost()))
                .orElse(null);
        reading.add(new Passage.Paragraph(
                nearest == null
                        ? "With the same supply, each of the usual rules breaks a limit."
                        : "With the same supply, the best of the usual rules is “" + nearest.name() + "”. It "
                                + (nearest.run().cost() - optimum < SAME_COST * Math.abs(optimum)
                                        ? "is as good as the optimum"
                                        : PlanPages.against(nearest.run().cost(), optimum))
                                + "."));
        Trajectory free = study.solution().uncontrolled();
        List<List<Object>> rows = new ArrayList<>();
        sharings.forEach(one -> rows.add(Table.row(
                one.name(),
                one.reached(),
                figure.of(project, one.run()),
                one.run().cost())));
        rows.add(Table.row("No control", 0, figure.of(project, free), free.cost()));
        reading.add(new Passage.Listing(
                "The same supply, shared out by other rules",
                new Table(List.of("Rule", "Reached", figure.label(), "Cost"), rows)));
        sharings.stream()
                .filter(one -> !one.broken().isEmpty())
                .forEach(one -> reading.add(new Passage.Warning("“" + one.name() + "” breaks the limit “"
                        + one.broken().get(0) + "”"
                        + (one.broken().size() > 1 ? " and " + (one.broken().size() - 1) + " more." : "."))));
        if (sharings.stream()
                .anyMatch(one -> one.reached() < (1 - SLACK) * sharings.get(0).reached())) {
            reading.add(
                    new Passage.Paragraph("A rule that reaches fewer has run out of people whom it can still reach."));
        }
        if (Postponement.of(study, figure).isPresent()) {
            reading.add(
                    new Passage.Warning(
                            "Much of what the plan averts is only postponed past the horizon. The Overview gives the eventual figures."));
        }
    }

    /** Adds the table of members, and returns a chart of their cases. */
    private List<Chart> outcomes(GroupFigures figures, RunFigure wanted, Map<String, double[]> reached) {
        Map<RunFigure, double[]> without = figures.of(study.solution().uncontrolled());
        Map<RunFigure, double[]> with =
                study.hasControl() ? figures.of(study.solution().controlled()) : without;
        List<Slice> slices = figures.slices();
        double[] people = figures.people();
        Map<String, IntFunction<Object>> columns = new LinkedHashMap<>();
        String group = project.stated().groups().get(slices.get(0).group()).name();
        columns.put(group, m -> m < 0 ? "All" : slices.get(m).name());
        columns.put(Sentences.counted(project).equals("people") ? "People" : "Size", m -> part(people, m));
        reached.forEach((name, doses) -> columns.put(
                reached.size() > 1 ? "Reached: " + name : "Reached",
                m -> new Percent(part(doses, m) / part(people, m))));
        RunFigure figure = Stream.of(wanted, RunFigure.INFECTIONS)
                .filter(one -> with.containsKey(one) && without.containsKey(one))
                .findFirst()
                .orElse(null);
        if (figure != null) {
            double[] before = requireNonNull(without.get(figure));
            columns.put(study.hasControl() ? "Without" : figure.label(), m -> part(before, m));
            if (study.hasControl()) {
                columns.put("With", m -> part(requireNonNull(with.get(figure)), m));
            }
            if (reading.isEmpty()) {
                int worst = IntStream.range(0, people.length)
                        .boxed()
                        .max(Comparator.comparingDouble(m -> people[m] > 0 ? before[m] / people[m] : 0))
                        .orElseThrow();
                boolean alike = before[worst] / part(before, -1) < ALIKE * people[worst] / part(people, -1);
                reading.add(new Passage.Heading(
                        alike
                                ? "Without control, no group is hit much harder than its size would suggest."
                                : "Without control, “" + slices.get(worst).name() + "” is hit hardest for its size: "
                                        + Numbers.percent(before[worst] / part(before, -1)) + " of the total, in "
                                        + Numbers.percent(people[worst] / part(people, -1)) + " of the people."));
            }
        }
        reading.add(new Passage.Listing(
                figure == null
                        ? "By group"
                        : figure.label() + " by " + group.toLowerCase(Locale.ROOT)
                                + (study.hasControl() ? ", without and with control" : ""),
                new Table(
                        List.copyOf(columns.keySet()),
                        IntStream.range(-1, slices.size())
                                .mapToObj(m -> columns.values().stream()
                                        .map(column -> column.apply(m))
                                        .toList())
                                .toList())));
        if (!wanted.equals(figure)) {
            reading.add(new Passage.Paragraph(
                    "“" + wanted.label() + "” is not a sum over the groups, so it cannot be split by group."));
        }
        return List.of(cases(slices, people));
    }

    private Chart cases(List<Slice> slices, double[] people) {
        return new Chart(
                "cases by " + slices.get(0).group(),
                study.hasControl() ? "Infected, with control" : "Infected",
                "share of each group",
                Chart.Axis.time(study.clock()),
                Chart.Scale.PERCENT,
                slices.stream()
                        .map(slice -> {
                            int[] own = Arrays.stream(
                                            requireNonNull(project.origin()).where("compartments", slice::holds))
                                    .filter(i -> project.compartments().get(i).holdsCases())
                                    .toArray();
                            return new Chart.Series(
                                    slice.name(),
                                    study.solution()
                                            .controlled()
                                            .curve(point -> Arrays.stream(own)
                                                            .mapToDouble(i -> point.state()[i])
                                                            .sum()
                                                    / Math.max(Double.MIN_NORMAL, people[slice.member()])),
                                    Hue.member(slice.member(), slices.size()),
                                    Chart.Line.SOLID,
                                    true);
                        })
                        .toList(),
                List.of());
    }

    /** Returns one member's value, or for −1 the total. */
    private static double part(double[] values, int member) {
        return member < 0 ? Arrays.stream(values).sum() : values[member];
    }
}
