package org.epihelm.files.data;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.epihelm.Internal;
import org.epihelm.analysis.Meter;
import org.epihelm.model.Observation;
import org.epihelm.model.ProjectException;
import org.jspecify.annotations.Nullable;

/** How a series was taken from its file. A project keeps it as texts. */
@Internal
public record ReadingRecipe(DataTable.Options options, Query query) {
    private static final String WHERE = "where ";

    /** Throws a {@link ProjectException} for texts that were spoilt by hand. A series with none is sought by its name. */
    public static ReadingRecipe of(Observation observation) {
        Map<String, String> texts = observation.reading();
        Map<String, String> where = new LinkedHashMap<>();
        texts.forEach((key, value) -> {
            if (key.startsWith(WHERE)) {
                where.put(key.substring(WHERE.length()), value);
            }
        });
        try {
            return new ReadingRecipe(
                    new DataTable.Options(
                            texts.getOrDefault("sheet", ""),
                            Long.parseLong(texts.getOrDefault("header", "0")),
                            texts.containsKey("encoding") ? Charset.forName(texts.get("encoding")) : null),
                    new Query(
                            texts.getOrDefault("time", ""),
                            texts.getOrDefault("value", texts.isEmpty() ? observation.name() : ""),
                            where,
                            texts.containsKey("sum"),
                            constant(texts.get("dates"), DateForm.class),
                            constant(texts.get("decimal"), Decimal.class),
                            constant(texts.get("count"), CountPeriod.class)));
        } catch (IllegalArgumentException e) {
            throw new ProjectException(
                    observation.place().key("reading"),
                    "These settings for reading the file are not valid. Remove the series, and add it again.");
        }
    }

    /** {@code dates} is the form in which the times were found to be, which a longer or a shorter file must not change. */
    public Map<String, String> texts(DateForm dates) {
        Map<String, String> texts = new LinkedHashMap<>();
        texts.put("sheet", options.sheet());
        texts.put("header", options.header() == 0 ? "" : Long.toString(options.header()));
        texts.put(
                "encoding", options.encoding() == null ? "" : options.encoding().name());
        texts.put("time", query.time());
        texts.put("value", query.value());
        texts.put("sum", query.sum() ? "yes" : "");
        texts.put(
                "dates",
                word(
                        query.dates() == null
                                        && query.count() == null
                                        && (dates == DateForm.DMY || dates == DateForm.MDY)
                                ? dates
                                : query.dates()));
        texts.put("decimal", word(query.decimal()));
        texts.put("count", word(query.count()));
        texts.values().removeIf(String::isEmpty);
        query.where().forEach((column, value) -> texts.put(WHERE + column, value));
        texts.putIfAbsent("value", "");
        return texts;
    }

    public Extract read(Path file, Meter meter) {
        return DataTable.open(file, options).extract(query, meter);
    }

    private static String word(@Nullable Enum<?> constant) {
        return constant == null ? "" : constant.name().toLowerCase(Locale.ROOT);
    }

    private static <E extends Enum<E>> @Nullable E constant(@Nullable String word, Class<E> type) {
        return word == null ? null : Enum.valueOf(type, word.toUpperCase(Locale.ROOT));
    }
}
