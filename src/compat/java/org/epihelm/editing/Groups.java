package org.epihelm.editing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.math3.linear.MatrixUtils;
import org.epihelm.formula.FormulaException;
import org.epihelm.formula.NumberText;
import org.epihelm.model.Place;
import org.epihelm.model.ProjectException;

/**
 * The groups that a population is split into.
 *
 * @param sizes in any unit, since only their shares count
 * @param contacts how many people of the column's group one person of the row's group meets
 * @deprecated EpiHelm itself now keeps groups in the model, and no longer uses this record.
 */
@Deprecated
public record Groups(List<String> names, double[] sizes, double[][] contacts) {
    private static final Pattern NAME_AND_SIZE = Pattern.compile("(.+?)\\s*(?:[\\t;:=,]|\\s(?=\\S+$))\\s*([0-9.].*)");

    /**
     * Reads one group to a line, as "children, 2100000", and a matrix as typed or as CSV, with or without labels.
     * Throws a {@link ProjectException} that names the line.
     */
    public static Groups read(String list, String matrix) {
        List<String> names = new ArrayList<>();
        List<Double> sizes = new ArrayList<>();
        for (String line :
                list.lines().map(String::strip).filter(line -> !line.isEmpty()).toList()) {
            Place place = new Place("", "group " + (names.size() + 1));
            Matcher parts = NAME_AND_SIZE.matcher(line);
            if (!parts.matches()) {
                throw new ProjectException(place, "Write its name and its size, as in: children, 2100000");
            }
            double size = number(place, parts.group(2));
            if (size == 0 || names.contains(parts.group(1))) {
                throw new ProjectException(place, "Give it a name of its own and a size above 0.");
            }
            names.add(parts.group(1));
            sizes.add(size);
        }
        if (names.size() < 2) {
            throw new ProjectException(Place.NOWHERE, "List at least two groups, one to a line.");
        }
        return new Groups(
                List.copyOf(names),
                sizes.stream().mapToDouble(Double::doubleValue).toArray(),
                matrix(matrix, names));
    }

    public Groups transposed() {
        return new Groups(
                names, sizes, MatrixUtils.createRealMatrix(contacts).transpose().getData());
    }

    double share(int group) {
        return sizes[group] / Arrays.stream(sizes).sum();
    }

    private static double[][] matrix(String text, List<String> names) {
        int count = names.size();
        List<List<String>> rows = cells(text);
        if (rows.size() != count && rows.size() != count + 1) {
            throw new ProjectException(
                    new Place("", "the contact matrix"),
                    "It has " + rows.size() + " rows for " + count + " groups. Give one row for each group.");
        }
        boolean headed = rows.size() > count;
        if (headed) {
            checkHeader(rows.get(0), names, rows.get(1).size());
        }
        double[][] contacts = new double[count][count];
        for (int i = 0; i < count; i++) {
            List<String> row = rows.get(headed ? i + 1 : i);
            Place place = new Place("", "the contact matrix, row " + (i + 1));
            boolean labelled = row.size() == count + 1 && (headed || !isNumber(row.get(0)));
            if (row.size() != count && !labelled) {
                throw new ProjectException(
                        place, "It has " + row.size() + " values for " + count + " groups. Give one for each group.");
            }
            if (labelled) {
                checkOrder(place, row.get(0), i, names);
            }
            for (int j = 0; j < count; j++) {
                contacts[i][j] = number(place, row.get(labelled ? j + 1 : j));
            }
        }
        return contacts;
    }

    /** A first row of numbers is a header only if they are the groups' names, or count the columns. */
    private static void checkHeader(List<String> header, List<String> names, int width) {
        Place place = new Place("", "the contact matrix");
        List<String> labels = header.subList(Math.max(0, header.size() - names.size()), header.size());
        boolean counts =
                IntStream.range(0, labels.size()).allMatch(i -> labels.get(i).equals(Integer.toString(i + 1)));
        if (header.size() == width && header.stream().allMatch(Groups::isNumber) && !labels.equals(names) && !counts) {
            throw new ProjectException(
                    place,
                    "It has " + (names.size() + 1) + " rows for " + names.size()
                            + " groups. Give one row for each group.");
        }
        for (int i = 0; i < labels.size(); i++) {
            checkOrder(place, labels.get(i), i, names);
        }
    }

    private static void checkOrder(Place place, String label, int position, List<String> names) {
        if (names.contains(label) && names.indexOf(label) != position) {
            throw new ProjectException(
                    place, "\"" + label + "\" is not where the list of groups has it. Put both in the same order.");
        }
    }

    private static List<List<String>> cells(String text) {
        String stripped = text.lines().filter(line -> !line.isBlank()).collect(Collectors.joining("\n"));
        boolean spaced = !stripped.contains(",")
                || (stripped.matches("(?:[0-9]+(?:,[0-9]+)?\\s*+)++") && stripped.contains(" "));
        char delimiter = stripped.contains("\t") ? '\t' : stripped.contains(";") ? ';' : spaced ? ' ' : ',';
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setTrim(true)
                .get();
        try (CSVParser parser = CSVParser.parse(stripped, format)) {
            return parser.stream()
                    .map(row -> row.stream().filter(cell -> !cell.isEmpty()).toList())
                    .filter(row -> !row.isEmpty())
                    .toList();
        } catch (IOException | UncheckedIOException e) {
            throw new ProjectException(
                    new Place("", "the contact matrix"), "A quotation mark is not closed. Remove it, or close it.");
        }
    }

    private static boolean isNumber(String cell) {
        return cell.matches("[0-9.,]+(?:[eE][-+]?[0-9]+)?");
    }

    private static double number(Place place, String text) {
        try {
            double value = NumberText.parse(text);
            if (value < 0) {
                throw new ProjectException(place, text + " is negative. Write 0 or more.");
            }
            return value;
        } catch (FormulaException e) {
            throw new ProjectException(place, "\"" + text + "\": " + e.fault());
        }
    }
}
