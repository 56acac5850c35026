package org.epihelm.files.data;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.epihelm.analysis.Meter;
import org.epihelm.formula.Formula;

/** Reads tables that tests write on one line, with a bar for the end of a row. */
final class Reading {
    private Reading() {}

    static DataTable table(String lines) {
        return DataTable.of("test", lines.replace(" | ", "\n"), DataTable.Options.FOUND);
    }

    /** Takes a query as words: a column of values, {@code column=value}, {@code sum}, {@code by:PERIOD}, {@code as:FORM} or {@code time:COLUMN}. */
    static Extract read(DataTable table, String words) {
        List<String> all = words.isBlank() ? List.of() : List.of(words.strip().split(" +", -1));
        UnaryOperator<String> after = key -> all.stream()
                .filter(word -> word.startsWith(key))
                .map(word -> word.substring(key.length()))
                .findFirst()
                .orElse("");
        return table.extract(
                new Query(
                        after.apply("time:"),
                        all.stream()
                                .filter(word -> word.matches("(?!sum$)[^=:]+"))
                                .findFirst()
                                .orElse(""),
                        all.stream()
                                .filter(word -> word.contains("="))
                                .collect(Collectors.toMap(
                                        word -> word.split("=", -1)[0], word -> word.split("=", -1)[1])),
                        all.contains("sum"),
                        after.apply("as:").isEmpty() ? null : DateForm.valueOf(after.apply("as:")),
                        null,
                        after.apply("by:").isEmpty() ? null : CountPeriod.valueOf(after.apply("by:"))),
                Meter.NONE);
    }

    static String text(Extract extract) {
        return extract.series().bounded().stream()
                .map(value -> extract.series().text(value.time()) + "="
                        + Formula.of(value.low()).text()
                        + (value.high() > value.low()
                                ? ".." + Formula.of(value.high()).text()
                                : ""))
                .collect(Collectors.joining(" "));
    }
}
