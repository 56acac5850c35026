package org.epihelm.fitting;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epihelm.formula.Formula;
import org.epihelm.formula.Operator;
import org.epihelm.model.Breakpoints;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Horizon;
import org.epihelm.model.Observation;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.model.Scope;
import org.epihelm.model.TimeSeries;
import org.epihelm.simulation.Headcount;
import org.epihelm.surveillance.PeriodCount;
import org.epihelm.surveillance.SeriesReview;
import org.jspecify.annotations.Nullable;

/**
 * An observation as the likelihood sees it: in the model's time, and with a running total turned into its increases,
 * since the errors of a total are not independent.
 *
 * @param formula what the model gives for it: a level, or a rate to integrate from each count's start to its time
 * @param notes sentences on what was left out or merged
 */
public record Counts(Observation observation, Formula formula, List<Count> counts, double period, List<String> notes) {

    /** Data this many times a model's whole population are in other units. */
    private static final double FAR_ABOVE = 2;

    /** A value is censored if its bounds differ, and {@code value} is then their middle. */
    public record Count(double start, double time, double value, double low, double high) {
        public Count(double start, double time, double value) {
            this(start, time, value, value, value);
        }

        public boolean isCensored() {
            return low < high;
        }
    }

    /** Throws a {@link ProjectException} if the observation does not fit the model. {@code whole} merges negative corrections into the periods before them. */
    public static Counts of(Project project, Observation observation, boolean whole) {
        Place place = observation.place();
        TimeSeries series = observation.inWindow();
        DoubleUnaryOperator clock = clock(project.time(), series.dated(), place);
        double period = series.period();
        double end = project.time().end() * (1 + Breakpoints.RESOLUTION);
        List<String> notes = new ArrayList<>();
        List<PeriodCount> all = reviewed(observation, notes).counts().stream()
                .map(count -> new PeriodCount(
                        clock.applyAsDouble(count.start()),
                        clock.applyAsDouble(count.time()),
                        count.low(),
                        count.high()))
                .toList();
        // The first reports of a delayed series are of events before the model's start.
        double reach = observation.kind() == Observation.Kind.LEVEL
                ? 0
                : observation.reporting().delay() + 2 * observation.reporting().delayDeviation();
        List<PeriodCount> inside = all.stream()
                .filter(count -> count.start() >= reach && count.time() <= end)
                .toList();
        if (inside.size() < all.size()) {
            notes.add((all.size() - inside.size()) + " of the " + all.size() + " values of “" + observation.name()
                    + "” lie before the model's start" + (reach > 0 ? ", once their delay is subtracted," : "")
                    + " or past its horizon, and are left out.");
        }
        long gaps = IntStream.range(1, inside.size())
                .filter(i -> inside.get(i).start() > inside.get(i - 1).time())
                .count();
        if (observation.kind() == Observation.Kind.NEW
                && gaps > 0
                && all.size() == series.bounded().size()) {
            notes.add(
                    "“" + observation.name() + "” has " + gaps + (gaps == 1 ? " gap" : " gaps")
                            + ", whose events are treated as missing. If the next value includes them, as a Monday's often does, match the data as new since the last value.");
        }
        List<PeriodCount> used = whole ? SeriesReview.withoutNegatives(inside) : inside;
        if (!used.equals(inside)) {
            notes.add("Negative values of “" + observation.name() + "” are "
                    + (observation.kind() == Observation.Kind.LEVEL
                            ? "left out."
                            : "merged with the periods that they correct, or left out where there are none."));
        }
        if (observation.reported().equals(Formula.ONE)
                && Headcount.needsPopulation(Dynamics.of(project))
                && used.stream()
                        .anyMatch(count ->
                                count.value() > FAR_ABOVE * Dynamics.of(project).population())) {
            notes.add(
                    "“" + observation.name()
                            + "” seems to count people, and the model is in fractions. Give the size of the population as the reported share.");
        }
        return new Counts(
                observation,
                formula(project, observation, place),
                plain(used),
                clock.applyAsDouble(period) - clock.applyAsDouble(0),
                notes);
    }

    /** Returns the horizon, moved to start where the data do if it has no date yet or {@code move} is set. */
    public static Horizon startingAt(Horizon horizon, Observation observation, boolean move) {
        TimeSeries series = observation.inWindow();
        if (!series.dated() || series.points().isEmpty() || (horizon.start() != null && !move)) {
            return horizon;
        }
        double first = series.first()
                - (observation.kind() == Observation.Kind.NEW || observation.kind() == Observation.Kind.SINCE
                        ? series.period()
                        : 0);
        return horizon.withStart(LocalDate.ofEpochDay((long) first));
    }

    /** Returns the counts of a series in its own times, with none negative, and with the last ones raised to what they will be when complete. */
    public static List<Count> inOwnTime(Observation observation, List<String> notes) {
        SeriesReview review = reviewed(observation, notes);
        if (review.counts().stream().anyMatch(count -> count.value() < 0)) {
            notes.add("Negative values are merged with the periods that they correct.");
        }
        return plain(review.completed(observation.reporting()));
    }

    /** Returns a time of the model in a series' own times. */
    public static double ownTime(Horizon horizon, Observation observation, double time) {
        return observation.series().dated()
                ? (double) Objects.requireNonNull(horizon.start()).toEpochDay() + time * horizon.days()
                : time;
    }

    public boolean isLevel() {
        return observation.kind() == Observation.Kind.LEVEL;
    }

    /** Checks a series, and notes each doubt about it. */
    private static SeriesReview reviewed(Observation observation, List<String> notes) {
        SeriesReview review = SeriesReview.of(observation);
        review.doubts().forEach(doubt -> notes.add("“" + observation.name() + "”: " + doubt.sentence()));
        return review;
    }

    private static List<Count> plain(List<PeriodCount> counts) {
        return counts.stream()
                .map(count -> new Count(count.start(), count.time(), count.value(), count.low(), count.high()))
                .toList();
    }

    private static DoubleUnaryOperator clock(Horizon horizon, boolean dated, Place place) {
        LocalDate start = horizon.start();
        if (!dated) {
            return time -> time;
        }
        if (start == null || horizon.calendarUnit().isEmpty()) {
            throw new ProjectException(
                    place,
                    "They have dates. Give the model the date of its start, and day, week, month or year as its unit of time.");
        }
        return horizon::timeOfDay;
    }

    private static Formula formula(Project project, Observation observation, Place place) {
        Set<String> known = Scope.known(project);
        Formula amount = observation.subject() instanceof Observation.Flows flows
                ? rate(project, flows, place)
                : ((Observation.Amount) observation.subject()).formula();
        for (Formula part : List.of(amount, observation.reported())) {
            Scope.check(part, known).ifPresent(fault -> {
                boolean split = part.names().stream()
                        .anyMatch(name -> !known.contains(name.id())
                                && project.stated().ids().contains(name.id()));
                throw new ProjectException(
                        place,
                        split ? part + " differs by group. Add it up with sum(…), or name one member." : fault.fault());
            });
        }
        // Events "of" some compartments are the arrivals in them, and not their size taken as a rate.
        if (observation.kind() != Observation.Kind.LEVEL
                && observation.subject() instanceof Observation.Amount
                && isSumOfCompartments(project, amount)) {
            amount = rate(project, new Observation.Flows(null, amount.text()), place);
        }
        return observation.reported().equals(Formula.ONE)
                ? amount
                : Formula.parse("(" + observation.reported().text() + ")*(" + amount.text() + ")");
    }

    private static boolean isSumOfCompartments(Project project, Formula formula) {
        return formula.<Boolean>fold(
                number -> false,
                name -> project.compartmentIndex(name.id()) >= 0
                        || project.definitions().stream()
                                .anyMatch(item ->
                                        item.id().equals(name.id()) && isSumOfCompartments(project, item.formula())),
                (operator, parts) -> operator == Operator.ADD && !parts.contains(false));
    }

    private static Formula rate(Project project, Observation.Flows flows, Place place) {
        Predicate<@Nullable String> from = end(project, flows.from());
        Predicate<@Nullable String> to = end(project, flows.to());
        // Moves within a sum of compartments, such as ageing, are no arrivals in it.
        String sum = project.flows().stream()
                .filter(flow ->
                        from.test(flow.from()) && to.test(flow.to()) && !(flows.from() == null && to.test(flow.from())))
                .map(flow -> "(" + flow.rate().text() + ")")
                .collect(Collectors.joining("+"));
        if (sum.isEmpty()) {
            throw new ProjectException(
                    place, "The model has no flow with this source and target. Match them to another flow.");
        }
        return Formula.draft(sum);
    }

    private static Predicate<@Nullable String> end(Project project, @Nullable String id) {
        if (id == null) {
            return end -> true;
        }
        Set<String> members = Scope.namesIn(project, Formula.draft(id));
        return end -> end == null ? id.equals(Observation.Flows.OUTSIDE) : members.contains(end);
    }

    /** Returns the share of a count that has come in so far, which is 1 for all but the last few. */
    public double completeness(int index) {
        return observation.reporting().completeness(index, counts.size());
    }
}
