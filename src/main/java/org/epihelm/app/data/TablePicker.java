package org.epihelm.app.data;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.layout.VBox;
import org.epihelm.analysis.Meter;
import org.epihelm.app.page.Choice;
import org.epihelm.app.page.WholeField;
import org.epihelm.app.state.LatestJob;
import org.epihelm.app.state.Threads;
import org.epihelm.app.widget.Widgets;
import org.epihelm.files.data.CountPeriod;
import org.epihelm.files.data.DataException;
import org.epihelm.files.data.DataTable;
import org.epihelm.files.data.DateForm;
import org.epihelm.files.data.Decimal;
import org.epihelm.files.data.Query;
import org.epihelm.files.data.ReadingRecipe;
import org.jspecify.annotations.Nullable;

/** The settings that pick one series out of a table. After each change it reads again, in the background. */
final class TablePicker {
    private static final int FILTERS = 2;
    private static final String FOUND = "As found";
    private static final String NO_FILTER = "No filter";
    private static final List<String> CODE_PAGES = List.of(
            "UTF-8",
            "UTF-16",
            "windows-1250",
            "windows-1251",
            "windows-1252",
            "windows-1253",
            "windows-1254",
            "Shift_JIS",
            "GBK");

    interface Listener {
        /** Runs in the background, and returns the step that shows the outcome. {@code each} is the column of places, or empty. */
        Runnable read(DataTable table, ReadingRecipe recipe, String each, Meter meter);

        /** The reason is empty while the reading goes on. */
        void unread(String reason);
    }

    private record RowUse(
            String title, boolean sum, @Nullable CountPeriod count) {}

    private static final List<RowUse> ROW_USES = Stream.concat(
                    Stream.of(new RowUse("A value", false, null), new RowUse("A part of a sum", true, null)),
                    Stream.of(CountPeriod.values())
                            .map(period -> new RowUse("A case; count by " + period.title(), false, period)))
            .toList();

    private record Filter(Choice<String> column, Choice<String> value) {}

    private final Function<DataTable.Options, DataTable> opener;
    private final Listener listener;
    private final LatestJob job;
    private final Choice<String> sheet = new Choice<>("Sheet", name -> name);
    private final WholeField header = new WholeField("Header line", 1);
    private final Choice<Optional<String>> encoding = found("Encoding", CODE_PAGES, name -> name);
    private final Choice<String> time = new Choice<>("Times", name -> name);
    private final Choice<Optional<DateForm>> dates = found("Date form", List.of(DateForm.values()), DateForm::title);
    private final Choice<String> value = new Choice<>("Values", name -> name);
    private final Choice<Optional<Decimal>> decimal = found("Decimals", List.of(Decimal.values()), Decimal::example);
    private final List<Filter> filters = new ArrayList<>();
    private final Choice<RowUse> rows = new Choice<>("Each row is", RowUse::title);
    private final Choice<String> each = new Choice<>("For each", name -> name.isEmpty() ? "One series only" : name);
    private final VBox fields = new VBox();
    private final TablePreview preview;
    private @Nullable DataTable table;
    private DataTable.Options options = DataTable.Options.FOUND;
    private long headerLine;

    TablePicker(Threads threads, Function<DataTable.Options, DataTable> opener, Listener listener) {
        this.opener = opener;
        this.listener = listener;
        job = new LatestJob(threads);
        preview = new TablePreview(job);
        sheet.calling(() -> {
            headerLine = 0;
            start();
        });
        header.calling(() -> {
            headerLine = header.value();
            start();
        });
        Widgets.showWhile(sheet, sheet.disabledProperty().not());
        sheet.offer(List.of(), 0);
        fields.getStyleClass().add("fields");
        fields.getChildren()
                .addAll(
                        Widgets.label("What to read", "strong"),
                        sheet,
                        header,
                        encoding.calling(this::start),
                        rows.calling(this::extract),
                        time.calling(this::extract),
                        dates.calling(this::extract),
                        value.calling(this::extract),
                        decimal.calling(this::extract));
        for (int i = 0; i < FILTERS; i++) {
            Filter filter = new Filter(
                    new Choice<>(i == 0 ? "Rows where" : "And where", name -> name),
                    new Choice<>("is", name -> name.isEmpty() ? "(empty)" : name));
            filters.add(filter);
            fields.getChildren()
                    .addAll(
                            filter.column().calling(() -> listChoices(filter)),
                            filter.value().calling(this::extract));
        }
    }

    /** Lets the user take a series for each place. */
    TablePicker byPlace() {
        fields.getChildren().add(fields.getChildren().indexOf(rows), each.calling(this::extract));
        return this;
    }

    Node fields() {
        return fields;
    }

    Node preview() {
        return preview;
    }

    void start() {
        options = new DataTable.Options(
                sheet.value().orElse(""),
                headerLine,
                encoding.value().flatMap(name -> name).map(Charset::forName).orElse(null));
        table = null;
        DataTable.Options asked = options;
        submit(meter -> opener.apply(asked), this::opened);
    }

    void stop() {
        job.cancel();
    }

    private void opened(DataTable read) {
        table = read;
        preview.show(read);
        sheet.offer(read.sheets(), read.sheet());
        header.show(read.headerLine());
        encoding.setDisable(!read.isText());
        rows.offer(read.wide() ? ROW_USES.subList(0, 2) : ROW_USES, read.seemsLineList() ? 2 : 0);
        time.offer(
                read.wide() ? List.of("The column names") : read.header(),
                read.timeColumn().orElse(""));
        value.offer(
                read.wide()
                        ? (read.valueColumns().isEmpty() ? List.of("The rows") : read.valueColumns())
                        : Stream.concat(read.valueColumns().stream(), read.labelColumns().stream())
                                .distinct()
                                .toList(),
                0);
        each.offer(
                Stream.concat(Stream.of(""), Stream.concat(read.placeColumn().stream(), read.labelColumns().stream()))
                        .distinct()
                        .toList(),
                read.placeColumn().orElse(""));
        for (Filter filter : filters) {
            filter.column()
                    .offer(
                            Stream.concat(Stream.of(NO_FILTER), read.labelColumns().stream())
                                    .toList(),
                            0);
            filter.value().offer(List.of(), 0);
        }
        extract();
    }

    private void listChoices(Filter filter) {
        DataTable open = table;
        String column = filter.column().value().orElse(NO_FILTER);
        filter.value().offer(List.of(), 0);
        if (open == null || column.equals(NO_FILTER)) {
            extract();
            return;
        }
        submit(meter -> open.choices(column, meter), choices -> {
            filter.value().offer(choices, 0);
            extract();
        });
    }

    void extract() {
        DataTable open = table;
        if (open == null) {
            return;
        }
        Map<String, String> where = new LinkedHashMap<>();
        filters.forEach(filter -> filter.value()
                .value()
                .ifPresent(kept -> where.put(filter.column().value().orElseThrow(), kept)));
        RowUse use = rows.value().orElseThrow();
        Stream.of(value, decimal).forEach(unused -> unused.setDisable(use.count() != null));
        Query query = new Query(
                open.wide() ? "" : time.value().orElse(""),
                open.wide() && open.valueColumns().isEmpty()
                        ? ""
                        : value.value().orElse(""),
                where,
                use.sum(),
                dates.value().flatMap(form -> form).orElse(null),
                decimal.value().flatMap(form -> form).orElse(null),
                use.count());
        ReadingRecipe recipe = new ReadingRecipe(options, query);
        String places = each.getParent() == null ? "" : each.value().orElse("");
        submit(meter -> listener.read(open, recipe, places, meter), Runnable::run);
    }

    private <T> void submit(Function<Meter, T> work, Consumer<T> done) {
        job.cancel();
        listener.unread("");
        job.<Runnable>submit(
                meter -> {
                    try {
                        T outcome = work.apply(meter);
                        return () -> done.accept(outcome);
                    } catch (DataException e) {
                        return () -> listener.unread(explain(e));
                    }
                },
                Runnable::run,
                listener::unread);
    }

    private static String explain(DataException fault) {
        return fault.getMessage()
                + switch (fault.mend()) {
                    case NONE, SHEET -> "";
                    case HEADER -> " If the header is on another line, set Header line.";
                    case TIME -> " Choose their column under Times.";
                    case VALUE -> " Choose another column under Values, or other rows.";
                    case FILTER ->
                        " Choose some under “Rows where”, or say under “Each row is” that they are parts of a sum, or cases.";
                    case COUNT -> " If each row is a case, say so under “Each row is”.";
                    case DATES -> " Choose a date form.";
                    case DECIMAL -> " Choose how, under Decimals.";
                };
    }

    private static <T> Choice<Optional<T>> found(String label, List<T> items, Function<T, String> name) {
        Choice<Optional<T>> choice = new Choice<>(label, item -> item.map(name).orElse(FOUND));
        choice.offer(
                Stream.concat(Stream.of(Optional.<T>empty()), items.stream().map(Optional::of))
                        .toList(),
                0);
        return choice;
    }
}
