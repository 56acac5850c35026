package org.epihelm.app.editor.tables;

import java.util.List;
import java.util.function.Function;
import org.epihelm.Internal;
import org.epihelm.formula.FormulaException;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;

/**
 * One property of the items of a {@link Section}, read and written as text.
 *
 * @param key is its key in the project file
 * @param width is relative to the other columns
 * @param choices are the values of a {@link Kind#CHOICE}
 */
@Internal
public record Column(
        String key,
        String title,
        Kind kind,
        int width,
        String help,
        Reader reader,
        Writer writer,
        Function<Project, List<String>> choices) {
    enum Kind {
        TEXT,
        PARAGRAPH,
        FORMULA,
        /** A formula that may be left blank. */
        OPTIONAL_FORMULA,
        FLAG,
        CHOICE
    }

    @FunctionalInterface
    interface Reader {
        String read(Project project, int row);
    }

    /** It may refuse the text with a {@link ProjectException} or a {@link FormulaException}. */
    @FunctionalInterface
    interface Writer {
        Project write(Project project, int row, String text);
    }

    Column(String key, String title, Kind kind, int width, String help, Reader reader, Writer writer) {
        this(key, title, kind, width, help, reader, writer, project -> List.of());
    }

    Column choosing(Function<Project, List<String>> values) {
        return new Column(key, title, Kind.CHOICE, width, help, reader, writer, values);
    }

    Column titled(String newKey, String newTitle, String newHelp) {
        return new Column(newKey, newTitle, kind, width, newHelp, reader, writer, choices);
    }
}
