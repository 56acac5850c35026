package org.epihelm.files.data;

import java.util.List;

/** One row of a table, with its line in the file. Cells are trimmed, and past the end they are empty. */
public record Row(long line, List<String> cells) {
    public String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }
}
