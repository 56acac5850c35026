package org.epihelm.app.editor.tables;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.epihelm.formula.Formula;
import org.epihelm.formula.NumberText;
import org.epihelm.model.About;
import org.epihelm.model.Draft;
import org.epihelm.model.Items;
import org.epihelm.model.Key;
import org.epihelm.model.Objective;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.jspecify.annotations.Nullable;

/** The parts of the Model tab that have one value to a field: the costs, and what the project is about. */
final class FormSections {
    private FormSections() {}

    static Section costs() {
        Stream<Column> formulas = Items.OBJECTIVE.formulas().stream()
                .map(key -> costField(
                        key,
                        Column.Kind.FORMULA,
                        Formula::text,
                        text -> text.isBlank() ? Formula.ZERO : ListColumns.typed(text)));
        Stream<Column> texts = Items.OBJECTIVE.keys(Key.Type.TEXT).stream()
                .map(key -> costField(key, Column.Kind.TEXT, text -> text, String::strip));
        return new Section("objective", "Costs", Stream.concat(formulas, texts).toList(), Optional.empty());
    }

    private static <V> Column costField(
            Key<Objective, V> key, Column.Kind kind, Function<V, String> show, Function<String, V> parse) {
        return field(
                key.name(),
                key.label(),
                kind,
                key.help(),
                project -> key.of(project.objective()).map(show).orElse(""),
                (draft, text) -> draft.objective = key.set().apply(draft.objective, parse.apply(text)));
    }

    static Section about() {
        return new Section(
                "time",
                "About",
                List.of(
                        field(
                                "title",
                                "Title",
                                Column.Kind.TEXT,
                                "The title of the window and reports.",
                                project -> project.about().title(),
                                (draft, text) ->
                                        draft.about = new About(text, draft.about.source(), draft.about.notes())),
                        field(
                                "end",
                                "Horizon",
                                Column.Kind.TEXT,
                                "How long the run lasts, in the unit of time.",
                                project -> ListColumns.shown(project.time().end()),
                                (draft, text) -> draft.time = draft.time.withEnd(NumberText.parse(text))),
                        field(
                                "unit",
                                "Unit of time",
                                Column.Kind.TEXT,
                                "Such as day, week or year. Changing it does not convert rates.",
                                project -> project.time().unit(),
                                (draft, text) -> draft.time = draft.time.withUnit(text.strip())),
                        field(
                                "start",
                                "Date of the start",
                                Column.Kind.TEXT,
                                "Such as 2021-03-15. With a date, the charts show dates.",
                                project -> Objects.toString(project.time().start(), ""),
                                (draft, text) -> draft.time = draft.time.withStart(date(text))),
                        field(
                                "now",
                                "Today",
                                Column.Kind.TEXT,
                                "A date or a time. Plans start from it, and costs and limits count from it. Leave it empty to plan from the start.",
                                project -> project.time().now() == 0
                                        ? ""
                                        : project.time().text(project.time().now()),
                                (draft, text) -> draft.time =
                                        draft.time.withNow(text.isBlank() ? 0 : draft.time.time(text, Place.NOWHERE))),
                        field(
                                "period",
                                "Rates repeat after",
                                Column.Kind.TEXT,
                                "The period of the seasons, for R₀ over the whole cycle. Leave it empty if the rates do not repeat, or use sin or cos, from which it is found.",
                                project -> ListColumns.shown(project.time().period()),
                                (draft, text) -> draft.time =
                                        draft.time.withPeriod(text.isBlank() ? null : NumberText.parse(text))),
                        field(
                                "source",
                                "Source",
                                Column.Kind.TEXT,
                                "Where the model and its values come from.",
                                project -> project.about().source(),
                                (draft, text) ->
                                        draft.about = new About(draft.about.title(), text, draft.about.notes())),
                        field(
                                "notes",
                                "Notes",
                                Column.Kind.PARAGRAPH,
                                "Anything that a reader should know.",
                                project -> project.about().notes(),
                                (draft, text) ->
                                        draft.about = new About(draft.about.title(), draft.about.source(), text))),
                Optional.empty());
    }

    private static Column field(
            String key,
            String title,
            Column.Kind kind,
            String help,
            Function<Project, String> read,
            BiConsumer<Draft, String> write) {
        return new Column(
                key,
                title,
                kind,
                1,
                help,
                (project, row) -> read.apply(project),
                (project, row, text) -> project.with(draft -> write.accept(draft, text)));
    }

    private static @Nullable LocalDate date(String text) {
        try {
            return text.isBlank() ? null : LocalDate.parse(text.strip());
        } catch (DateTimeParseException e) {
            throw new ProjectException(Place.NOWHERE, "Write year-month-day, as in 2021-03-15.");
        }
    }
}
