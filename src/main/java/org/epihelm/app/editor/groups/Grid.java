package org.epihelm.app.editor.groups;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.epihelm.formula.FormulaException;
import org.epihelm.formula.NumberText;
import org.epihelm.model.Place;
import org.epihelm.model.ProjectException;

/**
 * What a {@link GridView} shows and edits.
 *
 * @param header has a title for the column of labels, and then one for each column of values
 * @param heat whether the values are of one kind, and are coloured by their size
 * @param writer takes cells as text, with the place of their top left. Column 0 holds the labels
 */
record Grid(
        List<String> header,
        List<String> labels,
        double[][] values,
        boolean heat,
        boolean labelsEditable,
        Writer writer) {
    /** It may refuse with a {@link ProjectException} or a {@link FormulaException}, and then changes nothing. */
    @FunctionalInterface
    interface Writer {
        void write(int row, int column, List<List<String>> cells);
    }

    /** Splits text as a spreadsheet copies it: tabs between the cells, and a line for each row. */
    static List<List<String>> cellsOf(String text) {
        return text.lines()
                .filter(line -> !line.isBlank())
                .map(line -> Stream.of(line.split("\t", -1)).map(String::strip).toList())
                .toList();
    }

    /** Returns a copy of some values with cells written over them. Column 1 is their first. */
    static double[][] written(double[][] values, int row, int column, List<List<String>> cells) {
        double[][] changed = Arrays.stream(values).map(double[]::clone).toArray(double[][]::new);
        int width = cells.stream().mapToInt(List::size).max().orElse(0);
        if (row + cells.size() > values.length || column + width - 1 > values[0].length) {
            throw new ProjectException(
                    Place.NOWHERE,
                    cells.size() + " × " + width
                            + " cells do not fit from here. Select the top left cell, and copy the values without their labels.");
        }
        for (int r = 0; r < cells.size(); r++) {
            for (int c = column == 0 ? 1 : 0; c < cells.get(r).size(); c++) {
                String text = cells.get(r).get(c);
                try {
                    changed[row + r][column + c - 1] = NumberText.parse(text);
                } catch (FormulaException e) {
                    throw new ProjectException(new Place("", "row " + (row + r + 1)), "“" + text + "”: " + e.fault());
                }
            }
        }
        return changed;
    }
}
