package org.epihelm.files.data;

import java.util.List;

/** One row of a table, with its line in the file. Cells are trimmed, and past the end they are empty. */
public record Row(long line, List<String> cells) {
    public String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    int filled() {
        return (int) cells.stream().filter(cell -> !cell.isEmpty()).count();
    }

    /** Also takes off no-break spaces and stray byte-order marks, which {@link String#strip} leaves. */
    static String trim(String cell) {
        int from = 0;
        int to = cell.length();
        while (from < to && isBlank(cell.charAt(from))) {
            from++;
        }
        while (to > from && isBlank(cell.charAt(to - 1))) {
            to--;
        }
        return cell.substring(from, to);
    }

    private static boolean isBlank(char letter) {
        return letter <= ' '
                || (letter > '~' && (Character.isSpaceChar(letter) || letter == '\uFEFF' || letter == '\u200B'));
    }
}
