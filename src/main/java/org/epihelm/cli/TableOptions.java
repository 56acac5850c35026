package org.epihelm.cli;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.epihelm.analysis.Meter;
import org.epihelm.files.data.CountPeriod;
import org.epihelm.files.data.DataException;
import org.epihelm.files.data.DataTable;
import org.epihelm.files.data.DateForm;
import org.epihelm.files.data.Decimal;
import org.epihelm.files.data.Extract;
import org.epihelm.files.data.Query;
import org.epihelm.files.data.ReadingRecipe;
import org.epihelm.model.Place;
import org.epihelm.model.ProjectException;
import org.epihelm.model.doubt.Reporting;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how to read a data file. */
final class TableOptions {
    @Option(names = "--time", paramLabel = "COL", description = "The column of dates or day numbers.")
    String time = "";

    @Option(
            names = "--where",
            paramLabel = "COL=VALUE",
            description = "Keep only the rows with this value. Repeatable.")
    List<String> filters = new ArrayList<>();

    @Option(names = "--sum", description = "Add up the rows that share a time.")
    boolean sum;

    @Option(names = "--count", description = "Count the rows of a line list, which has one for each case.")
    boolean count;

    @Option(
            names = "--by",
            paramLabel = "PERIOD",
            description = "Count by day (the default), week (ISO), mmwr or month.")
    @Nullable
    CountPeriod period;

    @Option(
            names = "--dates",
            paramLabel = "FORM",
            description = "ymd, dmy, mdy, week (ISO), mmwr, month, serial or number.")
    @Nullable
    DateForm dates;

    @Option(names = "--decimal", paramLabel = "MARK", description = "point or comma.")
    @Nullable
    Decimal decimal;

    @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook, or the file in an archive.")
    String sheet = "";

    @Option(names = "--header", paramLabel = "LINE", description = "The line that names the columns.")
    long header;

    @Option(names = "--encoding", paramLabel = "NAME", description = "The code page, such as windows-1250.")
    @Nullable
    Charset encoding;

    @Option(
            names = "--as-reported",
            split = ",",
            paramLabel = "DOUBT",
            description =
                    "Overrule a doubt about the series: its first date; restart, schedule, zeros, backlog or unfinished; or all.")
    List<String> asReported = new ArrayList<>();

    /** Returns how a series that was read with these flags was reported. */
    Reporting reporting(Extract extract) {
        return Reporting.PLAIN.withComplete(extract.complete()).overruling(asReported);
    }

    Extract read(Path file, String value) {
        return recipe(value).read(file, Meter.NONE);
    }

    ReadingRecipe recipe(String value) {
        Map<String, String> where = new LinkedHashMap<>();
        for (String filter : filters) {
            String[] sides = filter.split("=", 2);
            if (sides.length < 2 || where.put(sides[0], sides[1]) != null) {
                throw new ProjectException(
                        new Place("", "--where " + filter),
                        "Write COL=VALUE, as in country=Italy, and name each column once.");
            }
        }
        if ((count && sum) || (!count && period != null)) {
            throw new ProjectException(
                    new Place("", count ? "--count" : "--by"),
                    count
                            ? "Rows are either counted or added up. Leave out --sum or --count."
                            : "It says how to count rows. Give --count too.");
        }
        return new ReadingRecipe(
                new DataTable.Options(sheet, header, encoding),
                new Query(
                        time,
                        value,
                        where,
                        sum,
                        dates,
                        decimal,
                        count ? Objects.requireNonNullElse(period, CountPeriod.DAY) : null));
    }

    static String explain(DataException fault) {
        return fault.getMessage()
                + switch (fault.mend()) {
                    case NONE -> "";
                    case SHEET -> " Name one with --sheet.";
                    case HEADER -> " If the header is on another line, give it with --header.";
                    case TIME -> " Name the column of times with --time.";
                    case VALUE -> " Name the values with --value, or for a fit in --observe.";
                    case FILTER ->
                        " Choose rows with --where COL=VALUE, add them up with --sum, or count them with --count. A forecast also takes --each COL.";
                    case COUNT -> " If each row is a case, count the rows with --count.";
                    case DATES -> " Say which with --dates dmy, mdy, ymd, week, mmwr or month.";
                    case DECIMAL -> " Say which with --decimal point or --decimal comma.";
                };
    }
}
