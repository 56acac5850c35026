package org.epihelm.files.data;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.analysis.Meter;
import org.epihelm.model.Observation;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.model.TimeSeries;

/**
 * A project's series, read again from updated files in the way that each was read before.
 *
 * @param notes sentences on what is new, what was revised, and what stays as it was
 */
@Internal
public record DataUpdate(List<Observation> observations, List<String> notes) {
    /** A file is taken for another series if the values that it shares with the old one differ by this share of their sum. */
    private static final double UNLIKE = 0.5;

    /** Throws a {@link DataException} or a {@link ProjectException} if a file holds none of the series. */
    public static DataUpdate of(Project stated, List<Path> files, Meter meter) {
        List<Observation> before = stated.evidence().observations();
        if (before.isEmpty()) {
            throw new ProjectException(
                    Place.NOWHERE, "The project has no data to update. Add a series, and fit it first.");
        }
        boolean oneSource = before.stream().map(Observation::source).distinct().count() == 1;
        List<Observation> after = new ArrayList<>(before);
        for (Path file : files) {
            String name = String.valueOf(file.getFileName());
            boolean known = before.stream().anyMatch(old -> old.source().equals(name));
            List<RuntimeException> faults = new ArrayList<>();
            int read = 0;
            for (int i = 0; i < before.size(); i++) {
                Observation old = before.get(i);
                try {
                    if (!known || old.source().equals(name)) {
                        after.set(
                                i,
                                merged(
                                        old,
                                        name,
                                        ReadingRecipe.of(old).read(file, meter).series(),
                                        known || oneSource));
                        read++;
                    }
                } catch (DataException | ProjectException e) {
                    faults.add(e);
                }
            }
            if (!faults.isEmpty() && (known || oneSource || read == 0)) {
                throw faults.get(0);
            }
        }
        return new DataUpdate(
                after,
                IntStream.range(0, before.size())
                        .mapToObj(i -> describe(before.get(i), after.get(i)))
                        .toList());
    }

    /** The file's values replace the old ones from its first time on, so it may hold the whole series or only its end. */
    private static Observation merged(Observation old, String source, TimeSeries fresh, boolean belongs) {
        TimeSeries before = old.series();
        Map<Double, Double> values = byTime(before);
        List<TimeSeries.Point> shared = fresh.points().stream()
                .filter(point -> values.containsKey(point.time()))
                .toList();
        double difference = shared.stream()
                .mapToDouble(point -> Math.abs(point.value() - requireNonNull(values.get(point.time()))))
                .sum();
        double size = shared.stream()
                .mapToDouble(
                        point -> Math.max(Math.abs(point.value()), Math.abs(requireNonNull(values.get(point.time())))))
                .sum();
        if (fresh.dated() != before.dated() || difference > UNLIKE * size || (shared.isEmpty() && !belongs)) {
            throw new ProjectException(
                    old.place(),
                    "“" + source + "” does not seem to go on from them: "
                            + (shared.isEmpty()
                                    ? "it shares no time with them"
                                    : "its earlier values are quite different")
                            + ". Choose the updated file, or add this one as a new series.");
        }
        return old.withSeries(
                        source,
                        new TimeSeries(
                                before.dated(),
                                Stream.concat(
                                                before.points().stream().filter(point -> point.time() < fresh.first()),
                                                fresh.points().stream())
                                        .toList(),
                                Stream.concat(
                                                before.censored().stream()
                                                        .filter(value -> value.time() < fresh.first()),
                                                fresh.censored().stream())
                                        .toList()))
                .forSaving();
    }

    private static String describe(Observation old, Observation fresh) {
        Map<Double, Double> values = byTime(old.inWindow());
        List<TimeSeries.Point> points = fresh.inWindow().points();
        long added = points.stream()
                .filter(point -> !values.containsKey(point.time()))
                .count();
        long revised = points.stream()
                .filter(point -> values.getOrDefault(point.time(), point.value()) != point.value())
                .count();
        return "“" + old.name() + "” has " + (added == 0 ? "no" : added) + (added == 1 ? " new value" : " new values")
                + (revised == 0 ? "" : ", and " + revised + " revised")
                + (old.last() != null && fresh.series().last() > old.last()
                        ? ". Its window ends on " + old.series().text(old.last()) + ", and leaves the later ones out."
                        : ".");
    }

    private static Map<Double, Double> byTime(TimeSeries series) {
        return series.points().stream().collect(Collectors.toMap(TimeSeries.Point::time, TimeSeries.Point::value));
    }
}
