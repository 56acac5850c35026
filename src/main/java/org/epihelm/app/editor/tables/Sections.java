package org.epihelm.app.editor.tables;

import java.util.List;
import org.epihelm.Internal;
import org.epihelm.model.Project;

/** The tables of the Model tab, and the way from a place in the project to its cell. */
@Internal
public final class Sections {
    public static final Section COMPARTMENTS = ModelSections.compartments();
    public static final Section FLOWS = ModelSections.flows();
    public static final List<Section> ALL = List.of(
            COMPARTMENTS,
            FLOWS,
            ModelSections.parameters(),
            ModelSections.definitions(),
            ControlSections.controls(),
            FormSections.costs(),
            ControlSections.limits(),
            ControlSections.outcomes(),
            EventRows.section(),
            FormSections.about());

    /** A row of −1 stands for the table as a whole. */
    public record Cell(Section section, int row, String column) {}

    private Sections() {}

    public static Cell locate(Project project, String pointer) {
        String[] parts = (pointer + "////").split("/", -1);
        Section section = ALL.stream()
                .filter(candidate -> candidate.key().equals(parts[1]))
                .findFirst()
                .orElse(COMPARTMENTS);
        if (section.rows().isEmpty()) {
            return new Cell(section, 0, parts[2]);
        }
        // A floor has its own key in the file, and shares its column with a ceiling.
        String column = section.key().equals("limits") && parts[3].equals("min") ? "max" : parts[3];
        int row = parts[2].isEmpty() ? -1 : Integer.parseInt(parts[2]);
        return row >= 0 && section.key().equals("events")
                ? EventRows.locate(section, project, row, parts[3], parts[4])
                : new Cell(section, row, column);
    }
}
