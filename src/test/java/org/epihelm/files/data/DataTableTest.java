package org.epihelm.files.data;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.epihelm.files.data.Reading.table;
import static org.epihelm.files.data.Reading.text;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.epihelm.analysis.Meter;
import org.epihelm.model.TimeSeries;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DataTableTest {
    private static final String MARCH = "2021-03-12=5 2021-03-13=1234.5 2021-03-14=-2";

    @TempDir
    Path folder;

    /** A bar stands for the end of a line. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "date,cases | 2021-03-12,5 | 2021-03-13,1234.5 | 2021-03-14,-2",
                "Date ; CASES  | 12.03.2021;5 | 13.03.2021;1.234,5 | 14.03.2021;-2",
                "date\tcases | 3/12/21\t5 | 3/13/21\t1,234.5 | 3/14/21\t-2",
                "date,cases | 14/03/2021,-2 | 13/03/2021,\"1,234.5\" | 12/03/2021,5",
                "date,cases | 12 March 2021,5 | 13 March 2021,1234.5 | 14 March 2021,-2",
                "date,cases | \"Mar 12, 2021\",5 | \"Mar 13, 2021\",1234.5 | \"Mar 14, 2021\",-2",
                "date,cases | 2021-03-12T08:00:00Z,5 | 2021-03-13T08:00:00Z,1234.5 | 2021-03-14T08:00:00Z,-2",
                "date,cases | 44267,5 | 44268,1234.5 | 44269,-2",
                "Weekly bulletin |  | date,cases | 2021-03-11,NA | 2021-03-12,5 |  | 2021-03-13,1234.5 | 2021-03-14,-2 | 2021-03-15,. | Source: a ministry",
                "what,2021-03-12,2021-03-13,2021-03-14 | cases,5,1234.5,-2 | deaths,0,1,0"
            })
    void theSameSeriesReadsTheSameInEveryForm(String lines) {
        assertThat(text(table(lines).extract(Query.of("cases"), Meter.NONE))).isEqualTo(MARCH);
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "windows-1252,false"})
    void findsTheEncoding(String charset, boolean mark) throws IOException {
        Path file = Files.write(
                folder.resolve("cases.csv"),
                ((mark ? "\uFEFF" : "") + "Datum;Fälle\r\n12.03.2021;5\r\n13.03.2021;1234,5\r\n14.03.2021;-2\r\n")
                        .getBytes(Charset.forName(charset)));

        assertThat(text(DataTable.open(file, DataTable.Options.FOUND).extract(Query.of("fälle"), Meter.NONE)))
                .isEqualTo(MARCH);
    }

    @Test
    void aWeekIsItsLastDay() {
        assertThat(text(table("week,n | 2020-W53,1 | 2021-W01,2").extract(Query.of("n"), Meter.NONE)))
                .isEqualTo("2021-01-03=1 2021-01-10=2");
    }

    @Test
    void plainTimesShareOneDecimalMark() {
        assertThat(text(table("time;n | 0,875;1 | 1,125;2").extract(Query.of("n"), Meter.NONE)))
                .isEqualTo("0.875=1 1.125=2");
    }

    @Test
    void rowsAreFilteredOrSummedOnRequest() {
        DataTable table = table("day,land,n | 1,North,1 | 1,South,10 | 2,North,2 | 2,South,20");

        assertThat(text(table.extract(new Query("", "n", Map.of("land", "South"), false, null, null), Meter.NONE)))
                .isEqualTo("1=10 2=20");
        assertThat(text(table.extract(new Query("", "n", Map.of(), true, null, null), Meter.NONE)))
                .isEqualTo("1=11 2=22");
        assertThat(table.choices("land", Meter.NONE)).containsExactly("North", "South");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            date,n | 01/02/2021,1 | 03/04/2021,2 | 05/09/2021,3 # DATES  # 01/02/2021
            day,land,n | 1,North,1 | 1,South,10                 # FILTER # They differ in land
            day,m | 1,1 | 2,2                                   # NONE   # "n"
            """)
    void whatCannotBeDecidedIsNamedWithItsMend(String lines, DataException.Mend mend, String words) {
        assertThatThrownBy(() -> table(lines).extract(Query.of("n"), Meter.NONE))
                .hasMessageContaining(words)
                .isInstanceOfSatisfying(
                        DataException.class, fault -> assertThat(fault.mend()).isEqualTo(mend));
    }

    @Test
    void aWorkbookOffersItsSheets() throws URISyntaxException {
        Path file = Path.of(
                requireNonNull(getClass().getResource("three-sheets.xlsx")).toURI());

        DataTable found = DataTable.open(file, DataTable.Options.FOUND);
        assertThat(found.sheets()).containsExactly("Notes", "Daily", "Ward");
        assertThat(text(found.extract(Query.of("cases"), Meter.NONE))).isEqualTo(MARCH);
        assertThat(text(DataTable.open(file, new DataTable.Options("ward", 0, null))
                        .extract(Query.of(""), Meter.NONE)))
                .isEqualTo("1=7 2=9");
    }

    @Test
    void randomSeriesSurviveAnyWayOfSaving() {
        Random random = new Random(6);
        List<String> patterns = List.of("yyyy-MM-dd", "d/M/yyyy", "M/d/yy", "dd.MM.yyyy", "d MMM yyyy", "yyyyMMdd");
        for (int trial = 0; trial < 100; trial++) {
            DateTimeFormatter format =
                    DateTimeFormatter.ofPattern(patterns.get(trial % patterns.size()), Locale.ENGLISH);
            Locale locale = random.nextBoolean() ? Locale.GERMANY : Locale.US;
            String separator = random.nextBoolean() ? ";" : "\t";
            long first = 18_000L + random.nextInt(1_000);
            List<TimeSeries.Point> points = IntStream.range(0, 40)
                    .mapToObj(day -> new TimeSeries.Point((double) (first + day), random.nextInt(2_000_000) / 4.0))
                    .toList();
            List<String> rows = new ArrayList<>(points.stream()
                    .map(point -> format.format(LocalDate.ofEpochDay((long) point.time()))
                            + separator
                            + String.format(locale, "%,.2f", point.value()))
                    .toList());
            Collections.shuffle(rows, random);

            assertThat(table("date" + separator + "n | " + String.join(" | ", rows))
                            .extract(Query.of(""), Meter.NONE)
                            .series()
                            .points())
                    .isEqualTo(points);
        }
    }
}
