package org.epihelm.files.groups;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.editing.groups.Contacts;
import org.epihelm.files.FileException;
import org.epihelm.files.data.CellTable;
import org.epihelm.files.data.Row;
import org.epihelm.model.groups.AgeBand;

/** Reads a matrix of contacts: square, with or without labels, or long, with a row for each pair. */
@Internal
public final class ContactsFile {
    private static final Pattern SETTING =
            Pattern.compile("(?i)home|household|school|work|community|other|leisure|transport");

    /** Labels that a program gave to columns without names. */
    private static final Pattern COUNTER = Pattern.compile("[VX]?[0-9]+");

    private static final Pattern MEETING =
            Pattern.compile("(?i)\\b(from|part|participant|respondent|individual|contactor|ego|row|i)\\b");
    private static final Pattern MET =
            Pattern.compile("(?i)\\b(to|cnt|cont|contact|contacted|contactee|alter|col|column|j)\\b");

    private ContactsFile() {}

    /** Its name is the setting that the file's name mentions, or else the file's name. Throws a {@link FileException}. */
    public static Contacts read(Path file) {
        return read(file, "");
    }

    /** Reads one of the {@linkplain CellTable#sheets sheets} of a workbook. */
    public static Contacts read(Path file, String sheet) {
        CellTable table = CellTable.read(file, sheet);
        String stem = file.getFileName().toString().replaceFirst("(?<=.)\\.[^.]*$", "");
        String name = SETTING.matcher(sheet + " " + stem)
                .results()
                .map(match -> match.group().toLowerCase(Locale.ROOT))
                .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
                .findFirst()
                .orElse(stem);
        List<Row> rows = table.rows().stream()
                .filter(row -> CellTable.filled(row).size() > 1)
                .toList();
        if (rows.size() < 2) {
            throw new FileException(table.name(), "No matrix was found. Give a row and a column for each group.");
        }
        int width = CellTable.filled(rows.get(rows.size() - 1)).size();
        return width == 3 && rows.size() > 4 ? ofPairs(table, name, rows) : ofSquare(table, name, rows, width);
    }

    private static Contacts ofSquare(CellTable table, String name, List<Row> rows, int width) {
        List<String> top = CellTable.filled(rows.get(0));
        boolean headed = rows.size() == width + 1
                || top.size() == width - 1
                || top.get(0).isEmpty()
                || !table.isNumber(top.get(top.size() - 1))
                || (rows.size() == width && !table.isNumber(top.get(0)));
        List<Row> body = rows.subList(headed ? 1 : 0, rows.size());
        int skipped = width - body.size();
        if (skipped != 0 && skipped != 1) {
            throw new FileException(
                    table.name(),
                    "It has " + body.size() + " rows and " + width
                            + " columns. A matrix of contacts needs the same number of each.");
        }
        for (Row row : body) {
            if (CellTable.filled(row).size() > width) {
                throw table.fault(row, "It is longer than the last row. Give each row one value for each group.");
            }
        }
        double[][] values = body.stream()
                .map(row -> IntStream.range(skipped, width)
                        .mapToDouble(column -> table.count(row, column))
                        .toArray())
                .toArray(double[][]::new);
        List<String> across =
                headed ? labels(top.subList(Math.max(0, top.size() - body.size()), top.size())) : List.of();
        List<String> down =
                skipped == 1 ? labels(body.stream().map(row -> row.cell(0)).toList()) : List.of();
        // A row or a column of values that is taken for labels would shift the whole matrix.
        if (Stream.of(across, down)
                .anyMatch(labels -> !labels.isEmpty() && labels.stream().allMatch(table::isNumber))) {
            throw new FileException(
                    table.name(),
                    "It has " + rows.size() + " rows and " + width
                            + " columns of numbers. A matrix of contacts needs the same number of each.");
        }
        if (!across.equals(down) && Set.copyOf(across).equals(Set.copyOf(down))) {
            throw new FileException(
                    table.name(), "Its rows and its columns are in different orders. Use the same order for both.");
        }
        return new Contacts(name, down.isEmpty() ? across : down, values);
    }

    /** Returns −1 for the name of those who meet, 1 for that of those who are met, and otherwise 0. */
    private static int side(String header) {
        String words = header.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})|[_.]", " ");
        return MEETING.matcher(words).find() ? -1 : MET.matcher(words).find() ? 1 : 0;
    }

    private static List<String> labels(List<String> cells) {
        boolean counts = IntStream.of(0, 1)
                .anyMatch(first -> IntStream.range(0, cells.size())
                        .allMatch(i -> COUNTER.matcher(cells.get(i)).matches()
                                && cells.get(i).replaceAll("[VX]", "").equals(Integer.toString(first + i))));
        return counts ? List.of() : PopulationFile.withLowerEnds(cells);
    }

    /** The first column is who meets, and the second whom, unless their names say otherwise. */
    private static Contacts ofPairs(CellTable table, String name, List<Row> rows) {
        List<Row> body = rows.subList(table.isNumber(rows.get(0).cell(2)) ? 0 : 1, rows.size());
        int who = body.size() < rows.size()
                        && side(rows.get(0).cell(0)) > side(rows.get(0).cell(1))
                ? 1
                : 0;
        List<String> found = body.stream().map(row -> row.cell(0)).distinct().toList();
        List<String> labels =
                found.stream().allMatch(label -> AgeBand.parse(label).isPresent())
                        ? found.stream()
                                .sorted(Comparator.comparingInt(label ->
                                        AgeBand.parse(label).orElseThrow().from()))
                                .toList()
                        : found;
        if (body.size() != labels.size() * labels.size()) {
            throw new FileException(
                    table.name(),
                    "It has " + body.size() + " rows for " + labels.size()
                            + " groups. Give one row for each pair, of one place and one setting.");
        }
        double[][] values = new double[labels.size()][labels.size()];
        Set<List<String>> seen = new HashSet<>();
        for (Row row : body) {
            if (!labels.contains(row.cell(1)) || !seen.add(row.cells().subList(0, 2))) {
                throw table.fault(
                        row,
                        "This pair appears twice, or its second group is not among the first. Give one row for each pair.");
            }
            values[labels.indexOf(row.cell(who))][labels.indexOf(row.cell(1 - who))] = table.count(row, 2);
        }
        return new Contacts(name, labels(labels), values);
    }
}
