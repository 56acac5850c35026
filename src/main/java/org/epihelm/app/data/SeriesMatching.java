package org.epihelm.app.data;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.editing.UsualCompartment;
import org.epihelm.fitting.Counts;
import org.epihelm.formula.Formula;
import org.epihelm.model.Compartment;
import org.epihelm.model.Flow;
import org.epihelm.model.Horizon;
import org.epihelm.model.Observation;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.model.Scope;
import org.epihelm.model.TimeSeries;
import org.epihelm.model.groups.Slice;
import org.epihelm.report.Clock;
import org.epihelm.report.Sentences;
import org.epihelm.report.overview.DataCharts;
import org.epihelm.surveillance.RunningTotals;
import org.jspecify.annotations.Nullable;

/** What a series can be matched to in a model, and what adding it does to the project. */
final class SeriesMatching {
    /** Fewer values than this can rise throughout by chance. */
    private static final int FEWEST_FOR_A_TOTAL = 6;

    private static final Pattern EVENTS = Pattern.compile("(?i)new|cases|deaths|daily|weekly|inciden|admi|^value");

    /** Such counts rise throughout in an outbreak's first weeks, and are still no total. */
    private static final Pattern FRESH =
            Pattern.compile("(?i)^(?!.*(?:cum|total)).*(?:(?<![a-z])new|daily|weekly|inciden|cases by)");

    private static final Pattern ADMISSIONS = Pattern.compile("(?i)admi[st]");

    record Target(String label, Observation.Subject subject) {}

    private SeriesMatching() {}

    /** Returns a first guess, which the form shows for the user to confirm. */
    static Observation.Kind kind(String name, TimeSeries series) {
        double[] values = RunningTotals.continued(
                series.points().stream().mapToDouble(TimeSeries.Point::value).toArray());
        long falls = IntStream.range(1, values.length)
                .filter(i -> values[i] < values[i - 1])
                .count();
        // A running total falls now and then, when it is corrected.
        if (!FRESH.matcher(name).find() && values.length >= FEWEST_FOR_A_TOTAL && falls <= values.length / 50) {
            return Observation.Kind.TOTAL;
        }
        return EVENTS.matcher(name).find() ? Observation.Kind.NEW : Observation.Kind.LEVEL;
    }

    /** Guesses from a series' name what it measures: "in hospital" is that compartment, and "deaths" the flow into the dead. */
    static Optional<Target> likeliest(Project project, Observation.Kind kind, String name) {
        Optional<UsualCompartment> named = ADMISSIONS.matcher(name).find()
                ? Optional.of(UsualCompartment.H)
                : UsualCompartment.of("", name)
                        .filter(usual -> kind == Observation.Kind.LEVEL || usual != UsualCompartment.I);
        List<Target> targets = targets(project, kind);
        return Stream.concat(
                        targets.stream().filter(target -> named.isPresent() && named.equals(meaning(project, target))),
                        targets.stream())
                .findFirst();
    }

    /** Returns the kind of compartment that a target counts, or that its flow enters. */
    private static Optional<UsualCompartment> meaning(Project project, Target target) {
        int index = project.compartmentIndex(
                target.subject() instanceof Observation.Flows flows
                        ? end(flows.to())
                        : ((Observation.Amount) target.subject()).formula().text());
        return index < 0
                ? Optional.empty()
                : UsualCompartment.of(project.compartments().get(index));
    }

    /** Lists compartments for a level and flows for events, the likeliest first. */
    static List<Target> targets(Project project, Observation.Kind kind) {
        List<Target> totals = totals(project, kind);
        return Stream.concat(
                        totals.stream(),
                        totals.stream()
                                .flatMap(total -> Slice.all(project).stream()
                                        .flatMap(slice -> ofMember(project, total, slice).stream())))
                .toList();
    }

    /** Narrows a target to one member of a group, if it is split by that group. */
    private static Optional<Target> ofMember(Project project, Target total, Slice slice) {
        UnaryOperator<String> member = id -> project.compartmentIndex(id) >= 0
                        && project.compartments()
                                .get(project.compartmentIndex(id))
                                .by()
                                .contains(project.groups().get(slice.group()).id())
                ? id + "_" + slice.id()
                : id;
        Observation.Subject subject = total.subject() instanceof Observation.Flows flows
                ? new Observation.Flows(member.apply(end(flows.from())), member.apply(end(flows.to())))
                : new Observation.Amount(
                        ((Observation.Amount) total.subject()).formula().rename(member));
        return Optional.of(new Target(total.label() + ", " + slice.name(), subject))
                .filter(target -> !subject.equals(total.subject()));
    }

    private static List<Target> totals(Project project, Observation.Kind kind) {
        if (kind != Observation.Kind.LEVEL) {
            return project.flows().stream()
                    .sorted(Comparator.comparing(flow -> !flow.infection()))
                    .map(flow -> new Observation.Flows(end(flow.from()), end(flow.to())))
                    .distinct()
                    .map(flows -> new Target(DataCharts.flows(flows), flows))
                    .toList();
        }
        Set<String> infecting = project.flows().stream()
                .filter(Flow::infection)
                .flatMap(flow -> Scope.namesIn(project, flow.rate()).stream())
                .collect(Collectors.toSet());
        return project.compartments().stream()
                .sorted(Comparator.comparing((Compartment item) -> !item.infected())
                        .thenComparing(item -> !UsualCompartment.of(item).equals(Optional.of(UsualCompartment.I)))
                        .thenComparing(item -> !infecting.contains(item.id())))
                .map(item -> new Target(
                        Sentences.label(item.name(), item.id()), new Observation.Amount(Formula.draft(item.id()))))
                .toList();
    }

    /** Puts a series at a position, or after the last. With {@code moveTime} the run starts with it, and lasts as long at least. A first series of counts brings the noise that suits counts. */
    static Project put(Project project, int index, Observation observation, boolean moveTime) {
        TimeSeries used = observation.inWindow();
        if (used.points().isEmpty()) {
            throw new ProjectException(
                    Place.NOWHERE, "No value lies in this window. Widen it, or leave its ends empty.");
        }
        Horizon time = Counts.startingAt(project.time(), observation, moveTime);
        LocalDate start = time.start();
        double last = used.dated() && start != null ? time.timeOfDay(used.last()) : used.last();
        return project.with(draft -> {
            draft.time = moveTime ? time.withEnd(Math.max(time.end(), Math.ceil(last))) : time;
            if (index < draft.observations.size()) {
                draft.observations.set(index, observation.forSaving());
            } else {
                draft.observations.add(observation.forSaving());
            }
        });
    }

    /** Says how a series lies in the model's time, or throws a {@link ProjectException} if it does not fit the model. */
    static String describe(Project project, int index) {
        Counts counts = Counts.of(
                project.expanded(), project.expanded().evidence().observations().get(index), false);
        Clock clock = new Clock(project.time());
        return "The model will run from " + clock.moment(0) + " to "
                + clock.moment(project.time().end()) + ". " + String.join(" ", counts.notes());
    }

    private static String end(@Nullable String id) {
        return id == null ? Observation.Flows.OUTSIDE : id;
    }
}
