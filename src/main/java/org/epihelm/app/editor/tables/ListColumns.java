package org.epihelm.app.editor.tables;

import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.editing.Removal;
import org.epihelm.editing.Renaming;
import org.epihelm.formula.Formula;
import org.epihelm.formula.FormulaException;
import org.epihelm.formula.NumberText;
import org.epihelm.model.Draft;
import org.epihelm.model.ItemType;
import org.epihelm.model.Key;
import org.epihelm.model.Project;
import org.epihelm.model.groups.Group;
import org.epihelm.report.Numbers;
import org.jspecify.annotations.Nullable;

/** Makes the columns for one of a project's lists. */
record ListColumns<T>(ItemType<T> type, Function<Project, List<T>> items, Function<Draft, List<T>> drafts) {
    static final String BY = "by";

    private static final int DIGITS = 15;

    ListColumns(ItemType<T> type, Function<Draft, List<T>> drafts) {
        this(type, type.items(), drafts);
    }

    Column symbol(Function<T, String> id) {
        return new Column(
                "id",
                "Symbol",
                Column.Kind.TEXT,
                2,
                "What formulas call it. Changing it rewrites every use. beta_1 is shown as β₁.",
                reader(id),
                (project, row, text) ->
                        Renaming.rename(project, id.apply(items.apply(project).get(row)), text.strip()));
    }

    /** Makes the column of a declared key whose value needs no more than typing or ticking. */
    Column of(String name, int width) {
        return Stream.of(
                        plain(name, width, Key.Type.TEXT, key -> Column.Kind.TEXT, text -> text, (key, text) -> text),
                        plain(
                                name,
                                width,
                                Key.Type.FLAG,
                                key -> Column.Kind.FLAG,
                                String::valueOf,
                                (key, text) -> Boolean.valueOf(text)),
                        plain(
                                name,
                                width,
                                Key.Type.NUMBER,
                                key -> Column.Kind.TEXT,
                                ListColumns::shown,
                                (key, text) -> text.isEmpty() ? null : NumberText.parse(text)),
                        plain(
                                name,
                                width,
                                Key.Type.FORMULA,
                                key -> key.of(type.blank()).isEmpty()
                                        ? Column.Kind.OPTIONAL_FORMULA
                                        : Column.Kind.FORMULA,
                                Formula::text,
                                (key, text) ->
                                        text.isEmpty() && key.of(type.blank()).isEmpty() ? null : typed(text)))
                .flatMap(columns -> columns)
                .findFirst()
                .orElseThrow();
    }

    /** Makes the column of a declared key that is shown in words of its own. */
    Column of(String name, Column.Kind kind, int width, Function<T, String> read, BiFunction<T, String, T> write) {
        Key<T, ?> key = type.key(name);
        return new Column(
                name,
                key.label(),
                kind,
                width,
                key.help(),
                reader(read),
                writer((item, text) -> write.apply(item, text.strip())));
    }

    /** As the other {@code of}, for a choice among some words. */
    Column of(
            String name,
            int width,
            Function<Project, List<String>> words,
            Function<T, String> read,
            BiFunction<T, String, T> write) {
        return of(name, Column.Kind.CHOICE, width, read, write).choosing(words);
    }

    private <V> Stream<Column> plain(
            String name,
            int width,
            Key.Type<V> values,
            Function<Key<T, V>, Column.Kind> kind,
            Function<V, String> show,
            BiFunction<Key<T, V>, String, @Nullable V> parse) {
        return type.keys(values).stream()
                .filter(key -> key.name().equals(name))
                .map(key -> of(
                        name,
                        kind.apply(key),
                        width,
                        item -> key.of(item).map(show).orElse(""),
                        (item, text) -> key.set().apply(item, parse.apply(key, text))));
    }

    /** Makes the column that says which groups an item is split by. With {@code matrices} it may name one twice. */
    Column by(
            boolean matrices, Function<T, List<String>> read, BiFunction<Project, T, Function<List<String>, T>> write) {
        return new Column(
                BY,
                "By",
                Column.Kind.CHOICE,
                3,
                type.key(BY).help(),
                (project, row) -> words(project, read.apply(items.apply(project).get(row))),
                (project, row, text) -> shapes(project, matrices)
                        .filter(by -> words(project, by).equals(text))
                        .findFirst()
                        .map(by -> project.with(draft -> drafts.apply(draft)
                                .set(
                                        row,
                                        write.apply(
                                                        project,
                                                        items.apply(project).get(row))
                                                .apply(by))))
                        .orElse(project),
                project ->
                        shapes(project, matrices).map(by -> words(project, by)).toList());
    }

    private static Stream<List<String>> shapes(Project project, boolean matrices) {
        List<String> ids = project.groups().stream().map(Group::id).toList();
        return Stream.concat(
                IntStream.range(0, 1 << ids.size())
                        .mapToObj(bits -> IntStream.range(0, ids.size())
                                .filter(g -> ((bits >> g) & 1) == 1)
                                .mapToObj(ids::get)
                                .toList()),
                ids.stream().filter(id -> matrices).map(id -> List.of(id, id)));
    }

    private static String words(Project project, List<String> by) {
        return by.isEmpty()
                ? "–"
                : by.stream()
                        .map(id -> project.groups().stream()
                                .filter(group -> group.id().equals(id))
                                .map(Group::name)
                                .findFirst()
                                .orElse(id))
                        .collect(Collectors.joining(" × "));
    }

    Section.Rows rows(String noun, String empty, UnaryOperator<Project> add) {
        return new Section.Rows(
                noun,
                empty,
                project -> items.apply(project).size(),
                add,
                (project, row) -> Removal.alone(project.with(draft -> draft.remove(drafts.apply(draft), row))));
    }

    /** As the other {@code rows}, for items that formulas can use. */
    Section.Rows rows(String noun, String empty, UnaryOperator<Project> add, Function<T, String> id) {
        return new Section.Rows(noun, empty, project -> items.apply(project).size(), add, (project, row) -> {
            String gone = id.apply(items.apply(project).get(row));
            // A file may give one id twice. Removing one of the two then leaves its uses alone.
            return Collections.frequency(project.ids(), gone) > 1
                    ? rows(noun, empty, add).remove().apply(project, row)
                    : Removal.of(project, gone);
        });
    }

    static String shown(@Nullable Double number) {
        return number == null ? "" : Numbers.typed(number, DIGITS);
    }

    /** Takes 0,5, 40% and 1 000 000 as the side panel does. Anything else is kept as typed, faults and all. */
    static Formula typed(String text) {
        Formula formula = Formula.draft(text.strip());
        try {
            return formula.fault().isPresent() && text.matches("[-+0-9.,%\\h]+")
                    ? Formula.of(NumberText.parse(text))
                    : formula;
        } catch (FormulaException e) {
            return formula;
        }
    }

    private Column.Reader reader(Function<T, String> read) {
        return (project, row) -> read.apply(items.apply(project).get(row));
    }

    private Column.Writer writer(BiFunction<T, String, T> write) {
        return (project, row, text) -> project.with(draft ->
                drafts.apply(draft).set(row, write.apply(drafts.apply(draft).get(row), text)));
    }
}
