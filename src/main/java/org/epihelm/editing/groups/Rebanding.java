package org.epihelm.editing.groups;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.epihelm.Internal;
import org.epihelm.model.Place;
import org.epihelm.model.ProjectException;
import org.epihelm.model.groups.AgeBand;

/** Carries an age table and contact matrices into other age bands, by way of single years. Faults are {@link ProjectException}s. */
@Internal
public final class Rebanding {
    /** Surveys report five-year bands, and a matrix without labels that has so many rows is taken to be in them. */
    private static final int USUAL_WIDTH = 5;

    private static final int FEWEST_USUAL = 14;
    private static final int MOST_USUAL = 21;
    private static final int FEWEST_SINGLE_YEARS = 60;

    private Rebanding() {}

    /** Returns bands that start at these ages. */
    public static List<AgeBand> startingAt(double... ages) {
        if (ages.length < 2
                || IntStream.range(0, ages.length)
                        .anyMatch(i ->
                                ages[i] != Math.rint(ages[i]) || ages[i] < 0 || (i > 0 && ages[i] <= ages[i - 1]))) {
            throw new ProjectException(
                    Place.NOWHERE,
                    "Give the first age of each band, in whole years and increasing order, as in 0, 5, 20, 60.");
        }
        return IntStream.range(0, ages.length)
                .mapToObj(i -> new AgeBand((int) ages[i], i + 1 < ages.length ? (int) ages[i + 1] : AgeBand.OPEN))
                .toList();
    }

    /** A band of the table that is cut shares its people evenly among its years. */
    public static Population of(Population table, List<AgeBand> bands) {
        double[] years = years(table);
        List<AgeBand> given = table.bands().orElseThrow();
        if (bands.get(bands.size() - 1).from() >= years.length
                || bands.get(0).from() != given.get(0).from()) {
            throw new ProjectException(
                    Place.NOWHERE,
                    "The table runs from " + given.get(0).name() + " to "
                            + given.get(given.size() - 1).name() + ". Start the first band at "
                            + given.get(0).from() + ", and the last no later than " + (years.length - 1) + ".");
        }
        return new Population(
                bands.stream().map(AgeBand::name).toList(),
                bands.stream()
                        .map(band -> IntStream.range(0, years.length)
                                .filter(band::holds)
                                .mapToDouble(age -> years[age])
                                .sum())
                        .toList());
    }

    /**
     * Fits a matrix to some members. A row is the mean of its people's rows, and the contacts with a band are shared out among
     * its ages by their numbers, so the contacts of the whole population stay as they were. Contacts with ages that the population lacks are left out.
     *
     * @param table the population as finely as it is known
     */
    public static Contacts of(Contacts matrix, Population table, Population members) {
        List<AgeBand> wanted = members.bands().orElse(null);
        List<AgeBand> given =
                wanted == null ? null : bandsOf(matrix, table, members).orElse(null);
        if (wanted == null || given == null) {
            return byName(matrix, members.names());
        }
        double[] years = years(table);
        double[][] shared = new double[given.size()][wanted.size()];
        for (int age = wanted.get(0).from(); age < years.length; age++) {
            shared[position(given, age)][position(wanted, age)] += years[age];
        }
        double[][] rows = new double[wanted.size()][wanted.size()];
        for (int j = 0; j < given.size(); j++) {
            double met = Arrays.stream(shared[j]).sum();
            double inside = shareWithin(given.get(j), table.bands().orElseThrow());
            for (int b = 0; b < wanted.size(); b++) {
                double share = met > 0
                        ? shared[j][b] / met
                        : b == position(wanted, given.get(j).from()) ? 1 : 0;
                for (int i = 0; share > 0 && i < given.size(); i++) {
                    for (int a = 0; a < wanted.size(); a++) {
                        rows[a][b] += shared[i][a] / members.sizes().get(a) * matrix.rows()[i][j] * share * inside;
                    }
                }
            }
        }
        return new Contacts(matrix.name(), members.names(), rows);
    }

    /** Returns the bands of a matrix: those that its labels name, or else the likeliest for its size. */
    public static Optional<List<AgeBand>> bandsOf(Contacts matrix, Population table, Population members) {
        int size = matrix.rows().length;
        if (!matrix.labels().isEmpty()) {
            return Population.bands(matrix.labels());
        }
        if (size == table.names().size()) {
            return table.bands();
        }
        int width = size >= FEWEST_SINGLE_YEARS ? 1 : size >= FEWEST_USUAL && size <= MOST_USUAL ? USUAL_WIDTH : 0;
        return width > 0
                ? Optional.of(startingAt(
                        IntStream.range(0, size).mapToDouble(i -> i * width).toArray()))
                : members.bands().filter(bands -> bands.size() == size);
    }

    /** Labels that are the members' names may come in any order. Other labels are taken in the order of the members. */
    private static Contacts byName(Contacts matrix, List<String> names) {
        if (matrix.rows().length != names.size()) {
            throw new ProjectException(
                    Place.NOWHERE,
                    "The matrix has " + matrix.rows().length + " rows for " + names.size()
                            + " members. Give it a row for each, or name the members as ages, such as 0–4, so that it can be merged.");
        }
        List<String> labels = matrix.labels().stream()
                .map(label -> label.toLowerCase(Locale.ROOT))
                .toList();
        int[] found = names.stream()
                .mapToInt(name -> labels.indexOf(name.toLowerCase(Locale.ROOT)))
                .toArray();
        boolean named = Arrays.stream(found).allMatch(index -> index >= 0);
        for (int m = 0; m < found.length && !named; m++) {
            if (found[m] >= 0 && found[m] != m) {
                throw new ProjectException(
                        Place.NOWHERE,
                        "The matrix has “" + names.get(m)
                                + "” in another position, and other members are missing. Give both the same names.");
            }
        }
        int[] order = named ? found : IntStream.range(0, found.length).toArray();
        return new Contacts(
                matrix.name(),
                names,
                Arrays.stream(order)
                        .mapToObj(i -> Arrays.stream(order)
                                .mapToDouble(j -> matrix.rows()[i][j])
                                .toArray())
                        .toArray(double[][]::new));
    }

    /** The people of an open band count as of its first age. */
    private static double[] years(Population table) {
        List<AgeBand> bands = table.bands().orElseThrow();
        AgeBand last = bands.get(bands.size() - 1);
        double[] years = new double[last.until() == AgeBand.OPEN ? last.from() + 1 : last.until()];
        for (int b = 0; b < bands.size(); b++) {
            int until = Math.min(years.length, bands.get(b).until());
            Arrays.fill(
                    years,
                    bands.get(b).from(),
                    until,
                    table.sizes().get(b) / (until - bands.get(b).from()));
        }
        return years;
    }

    /** Returns the share of a band's years that some bands span. An open band counts by its first year. */
    private static double shareWithin(AgeBand band, List<AgeBand> bands) {
        int until = band.until() == AgeBand.OPEN ? band.from() + 1 : band.until();
        return Math.max(
                        0,
                        Math.min(until, bands.get(bands.size() - 1).until())
                                - Math.max(band.from(), bands.get(0).from()))
                / (double) (until - band.from());
    }

    /** Ages beyond the bands count with the nearest. */
    private static int position(List<AgeBand> bands, int age) {
        return IntStream.range(0, bands.size())
                .filter(b -> age < bands.get(b).until())
                .findFirst()
                .orElse(bands.size() - 1);
    }
}
