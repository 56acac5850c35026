package org.epihelm.app.editor.tables;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import org.epihelm.Internal;
import org.epihelm.editing.Removal;
import org.epihelm.model.Project;

/**
 * One table of the Model tab.
 *
 * @param key is its key in the project file
 * @param rows is absent for a section that is a single form
 */
@Internal
public record Section(String key, String title, List<Column> columns, Optional<Rows> rows) {
    /** {@code empty} says what the items are for, while there are none. */
    public record Rows(
            String noun,
            String empty,
            ToIntFunction<Project> count,
            UnaryOperator<Project> add,
            BiFunction<Project, Integer, Removal> remove) {}

    /** Returns it without the columns for groups, overrides and the past, unless a project has those. */
    Section shownFor(Project project) {
        boolean hasPast =
                project.time().now() > 0 || project.controls().stream().anyMatch(control -> control.past() != null);
        return new Section(
                key,
                title,
                columns.stream()
                        .filter(column -> !column.key().equals(ListColumns.BY)
                                || !project.groups().isEmpty())
                        .filter(column -> !column.key().equals("past") || hasPast)
                        .filter(column -> !column.key().equals("overrides")
                                || project.compartments().stream()
                                        .anyMatch(item -> !item.overrides().isEmpty()))
                        .toList(),
                rows);
    }

    public int count(Project project) {
        return rows.map(items -> items.count().applyAsInt(project)).orElse(1);
    }
}
