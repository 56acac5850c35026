package org.epihelm.files.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.epihelm.files.data.Reading.read;
import static org.epihelm.files.data.Reading.table;
import static org.epihelm.files.data.Reading.text;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.temporal.WeekFields;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epihelm.model.TimeSeries;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The ends of MMWR weeks are from the CDC's calendars: 2014 and 2020 have 53, and week 1 of 2015 ends on 10 January. */
class AgencyTablesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            YEAR,WEEK,n | 2014,52,1 | 2014,53,2 | 2015,1,3             # ``        # 2014-12-27=1 2015-01-03=2 2015-01-10=3 # MMWR weeks, from
            YEAR,WEEK,n | 2015,52,1 | 2015,53,2 | 2016,1,3             # time:WEEK # 2015-12-27=1 2016-01-03=2 2016-01-10=3 # ISO weeks, from
            YEAR,WEEK,n | 2015,52,1 | 2016,1,3                         # ``        # 2016-01-02=1 2016-01-09=3              # MMWR weeks, from
            YEAR,WEEK,n | 2020,53,1 | 2021,1,3                         # as:MMWR   # 2021-01-02=1 2021-01-09=3              # YEAR and WEEK
            n,Woche,Jahr | 1,52,2021 | 3,1,2022                        # ``        # 2022-01-02=1 2022-01-09=3              # ISO
            season,week,n | 2018-19,52,1 | 2018-19,1,3                 # ``        # 2018-12-30=1 2019-01-06=3              # start in week 27
            Year,Month,n | 2018-19,Feb,1 | 2018-19,Mar,2 | 2019-20,Apr,3 # ``      # 2019-02-28=1 2019-03-31=2 2019-04-30=3 # start in month 4
            Month,2018-19 | Apr,1 | Dec,2 | Jan,3                      # ``        # 2018-04-30=1 2018-12-31=2 2019-01-31=3 # years across
            Woche;n | 2020.49;1 | 2020.5;2 | 2020.51;3                 # ``        # 2020-12-06=1 2020-12-13=2 2020-12-20=3 # ISO
            day,n | 1,57.143 | 2,120 | 3,214.286                       # ``        # 1=57.143 2=120 3=214.286               # read as 57.143
            day,n | 1,8 | 2,9 | 3,- | 4,-                              # ``        # 1=8 2=9                                # as missing
            day,at,n | 1,N,7 | 1,S,15 | 1,,31                          # sum       # 1=53                                   # If they are totals
            day,at,n | 1,N,7 | 1,N,7                                   # sum       # 1=14                                   # Line 3 repeats
            day,at,n | 1,Total,20 | 1,in hospital,2                    # sum       # 1=2                                    # only 10%
            d,at,n | 2021-03-15,N,7 | ,S,15 | 2021-03-16,N,1 | ,S,2    # sum       # 2021-03-15=22 2021-03-16=3             # repeat the one above
            dob,onset,cases | 1990-01-01,2021-03-15,7 | 1980-05-01,2021-03-15,2 # by:DAY # 2021-03-15=2                     # add it up instead
            Year,Month,n | 2020,Nov,1 | ,Dec,2 | 2021,Jan,3 | ,Feb,4   # ``        # 2020-11-30=1 2020-12-31=2 2021-01-31=3 2021-02-28=4 # repeat
            year,month,day,n | 2020,2,28,1 | 2020,2,29,2               # ``        # 2020-02-28=1 2020-02-29=2              # put together
            as_of,year,week,n | 2021-05-01,2020,52,1 | 2021-05-01,2020,53,2 # ``   # 2020-12-27=1 2021-01-03=2              # not as_of
            SE,n | 201852,1 | 201901,2                                 # ``        # 2018-12-29=1 2019-01-05=2              # MMWR
            x,n | 201811,1 | 201812,2 | 201901,3                       # ``        # 2018-11-30=1 2018-12-31=2 2019-01-31=3 # as months
            Month,2021,2022,Total | Jan,1,3,4 | Feb,2,,2 | Total,3,3,6 # ``        # 2021-01-31=1 2021-02-28=2 2022-01-31=3 # years across
            Month,2021,2022 | Jan,1,3 | Feb,2,4                        # 2022      # 2022-01-31=3 2022-02-28=4              # years across
            Tahun,Jan,Peb,Mar,Jumlah | 2021,1,2,3,6 | 2022,4,5,6,15    # ``        # 2021-01-31=1 2021-02-28=2 2021-03-31=3 2022-01-31=4 2022-02-28=5 2022-03-31=6 # years run down
            Week,2019,2020 | 52,1,2 | 53,,3                            # ``        # 2019-12-29=1 2020-12-27=2 2021-01-03=3 # ISO
            ,2021,,2022, | Month,Cases,Deaths,Cases,Deaths | Jan,5,1,7,2 # Deaths  # 2021-01-31=1 2022-01-31=2              # years across
            ,2021,,2022, | Area,Nov,Dec,Jan,Feb | A,1,2,3,4 | B,5,5,5,5 # Area=A   # 2021-11-30=1 2021-12-31=2 2022-01-31=3 2022-02-28=4 # ``
            Dengue in 2019 | Area,Jan,Feb,Mar | A,1,2,3 | Total,1,2,3  # sum       # 2019-01-31=1 2019-02-28=2 2019-03-31=3 # title
            d,n | 11/3/2021,1 | 12/3/2021,2 | 3/13/2021,3 | 3/14/2021,4 # ``       # 2021-03-11=1 2021-03-12=2 2021-03-13=3 2021-03-14=4 # swapped
            d,n | 2021-11-03,1 | 2021-12-03,2 | 13/03/2021,3 | 14/03/2021,4 # ``   # 2021-03-11=1 2021-03-12=2 2021-03-13=3 2021-03-14=4 # swapped
            d,n | 2021-10-12,1 | 2021-11-12,2 | 2021-12-12,3 | 2021-12-13,4 # ``   # 2021-12-10=1 2021-12-11=2 2021-12-12=3 2021-12-13=4 # swapped
            d,n | 2021-03-04,1 | 5/3/2021,2 | 2021-03-06,3 | 44262,4   # ``        # 2021-03-04=1 2021-03-05=2 2021-03-06=3 2021-03-07=4 # more than one way
            start,end,n | 2023-01-01,2023-01-07,1 | 2023-01-08,2023-01-14,2 # ``   # 2023-01-07=1 2023-01-14=2              # not start
            a,b,n | 2023-01-01,2023-01-07,1 | 2023-01-08,2023-01-14,2  # ``        # 2023-01-07=1 2023-01-14=2              # not a
            week_start,n | 2023-01-02,1 | 2023-01-09,2                 # ``        # 2023-01-08=1 2023-01-15=2              # period's end
            week_start,n | 2023-01-02,1 | 2023-01-09,2                 # as:YMD    # 2023-01-02=1 2023-01-09=2              # ``
            p,n | 2023-01-01/2023-01-07,1 | 2023-01-08/2023-01-14,2    # ``        # 2023-01-07=1 2023-01-14=2              # ``
            p,n | 01/01/2023 - 07/01/2023,1 | 08/01/2023 - 14/01/2023,2 # ``       # 2023-01-07=1 2023-01-14=2              # ``
            d,n | 2023-01-01,1 | 2023-02-01,2 | 2023-03-01,3           # ``        # 2023-01-01=1 2023-02-01=2 2023-03-01=3 # first of a month
            d,n | 2023-01-01,1 | 2023-02-01,2                          # as:MONTH  # 2023-01-31=1 2023-02-28=2              # ``
            d,n | 2019/Jul,1 | 2019/Ago,2 | Nopember 2019,3 | Dez-19,4 # ``        # 2019-07-31=1 2019-08-31=2 2019-11-30=3 2019-12-31=4 # differs
            day,sex,n | 1,All,3 | 1,F,1 | 1,M,2 | 2,F,4 | 2,All,4      # sum       # 1=3 2=4                                # labelled as a total
            day,at,n | 1,X,30 | 1,A,10 | 1,B,20 | 2,X,9 | 2,A,4 | 2,B,5 # sum      # 1=30 2=9                               # twice
            day,at,n | 1,X,101 | 1,A,40 | 1,B,60 | 2,X,204 | 2,A,90 | 2,B,110 # sum # 1=201 2=404                           # about the sum
            at,day,n | A,1,1 | ,2,2 | B,1,3 | ,2,4                     # at=B      # 1=3 2=4                                # repeat
            day,n | 1,4 | 2,-99 | 3,6                                  # ``        # 1=4 3=6                                # read as missing
            day,n | 1,-4 | 2,-99 | 3,6                                 # ``        # 1=-4 2=-99 3=6                         # kept as numbers
            day,n | 1,4 | 2,9999 | 3,6                                 # ``        # 1=4 2=9999 3=6                         # a code
            day,n | 1,4 | 2,- | 3,6                                    # ``        # 1=4 2=0 3=6                            # as zero
            day,n | 1,0 | 2,- | 3,6                                    # ``        # 1=0 3=6                                # as missing
            day,n | 1,400 | 2,- | 3,600                                # ``        # 1=400 3=600                            # as missing
            day,n | 1,<5 | 2,≤5 | 3,6 | 4,1-4 | 5,*                    # ``        # 1=0..4 2=0..5 3=6 4=1..4               # within their bounds
            day,at,n | 1,A,<5 | 1,B,30 | 2,A,<5 | 2,B,1                # sum       # 1=32 2=1..5                            # off by 2
            day;n | 1;990 | 2;1.165                                    # ``        # 1=990 2=1165                           # 1.165 is read as 1165
            day,n | 1,990 | 2,1.34 | 3,1.515                           # ``        # 1=990 2=1.34 3=1.515                   # thousands separator
            day,n | 1,3 | 2,4,,late | 3,5,a batch                      # ``        # 1=3 2=4 3=5                            # beside the table
            day,cumulative | 1,3 | 2,9 | 3,8                           # ``        # 1=3 2=9 3=8                            # falls once, on 3
            day,n | 1,3 | 3,9 | 2,8 | 4,1                              # ``        # 1=3 2=8 3=9 4=1                        # on line 4
            x,n | 1,3 | 2,9                                            # ``        # 1=3 2=9                                # taken as the times
            onset | 2024-02-03 | 2024-02-01 | 2024-02-03               # by:DAY    # 2024-02-01=1 2024-02-02=0 2024-02-03=2 # 3 rows
            onset,w | 2024-02-03 09:10,A | ,A | 2024-02-04 10:00,A | 2024-02-05,B | 2024-02-19,A # by:WEEK w=A # 2024-02-04=2 2024-02-11=0 2024-02-18=0 2024-02-25=1 # left out: 1, or 25%
            onset,w | 2024-02-03,A | 2024-02-04,A                      # by:MMWR   # 2024-02-03=1 2024-02-10=1              # incomplete
            id,year,week | 1,2020,53 | 2,2021,2 | 3,2021,2             # by:DAY    # 2021-01-03=1 2021-01-10=0 2021-01-17=2 # ISO week
            """)
    void readsItRightAndSaysWhatItAssumed(String lines, String query, String series, String note) {
        Extract extract = read(table(lines), query);

        assertThat(text(extract)).isEqualTo(series);
        if (note.isEmpty()) {
            assertThat(extract.notes()).isEmpty();
        } else {
            assertThat(extract.notes()).anyMatch(sentence -> sentence.contains(note));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            week,n | 51,1 | 52,2 | 1,3 | 2,4                        # ``      # NONE  # line 4: 1 follows 52
            year,week,n | 2019,52,1 | 2019,53,2 | 2020,1,3          # ``      # NONE  # that year has 52
            x,n | 201851,1 | 201852,2 | 201901,3 | 201902,4 | 201960,5 # ``   # NONE  # line 6
            Year,Month,n | 2019,Aug,1 | 2019,Sep,2 | 2020,Oct,3     # ``      # NONE  # do not start in January
            ,North,,South, | day,n,m,n,m | 1,1,2,3,4 | 2,1,2,3,4    # n       # NONE  # North n
            p,n | 2017-03,1 | 2017-04,2                             # ``      # DATES # ambiguous
            p,n | 2018-19,1 | 2019-20,2 | 2020-21,3                 # ``      # DATES # a year apart
            Month,n | Jan,1 | Feb,2                                 # ``      # NONE  # has no year
            cases,deaths | 30,1 | 55,2 | 20,3                       # ``      # TIME  # does not look like time
            onset,age | 2024-02-01,30 | 2024-02-01,41               # sum     # COUNT # contains ages
            k,onset | 1,2024-02-01 | 2,2024-02-01 | 3,2024-02-02 | 4,2024-02-02 | 5,2024-02-02 | 6,2024-02-03 # sum # COUNT # numbers the rows
            onset,w | 2024-02-01,A | 2024-02-31,A | 2024-03-01,A                   # by:DAY  # NONE  # line 3
            day,n | 1,=B1+1 | 2,=B2+1                               # ``      # NONE  # no stored result
            day,n | 1,1,234 | 2,5                                   # ``      # HEADER # line 2
            d,n | 2021-03-04,1 | 5/6/2021,2                         # ``      # DATES # 5/6/2021
            """)
    void asksWhenInDoubt(String lines, String query, DataException.Mend mend, String words) {
        assertThatThrownBy(() -> read(table(lines), query))
                .hasMessageContaining(words)
                .isInstanceOfSatisfying(
                        DataException.class, fault -> assertThat(fault.mend()).isEqualTo(mend));
    }

    @Test
    void randomSeriesSurviveEachLayoutAndSpelling() {
        Random random = new Random(14);
        for (int trial = 0; trial < 300; trial++) {
            Locale language = List.of(
                            Locale.ENGLISH,
                            Locale.GERMAN,
                            Locale.FRENCH,
                            Locale.forLanguageTag("pt"),
                            Locale.forLanguageTag("id"))
                    .get(random.nextInt(5));
            LocalDate start = LocalDate.of(2003 + random.nextInt(20), 1, 1).plusDays(random.nextInt(365));
            CountPeriod period = List.of(CountPeriod.values()).get(trial % 4);
            List<LocalDate> ends = Stream.iterate(period.end(start), end -> period.end(end.plusDays(1)))
                    .limit(30L + random.nextInt(60))
                    .toList();
            Map<LocalDate, Integer> counts = new LinkedHashMap<>();
            ends.forEach(end -> counts.put(end, 1 + random.nextInt(random.nextBoolean() ? 9 : 900)));
            List<String> rows = layouts(period, language, counts).get(trial / 4 % 5);
            String lines = (random.nextBoolean() ? "A bulletin | " : "")
                    + String.join(" | ", rows).replace(";", random.nextBoolean() ? ";" : "\t")
                    + (random.nextBoolean() ? " | Source: a ministry" : "");

            assertThat(read(table(lines), rows.get(0).startsWith("onset") ? "by:" + period : "")
                            .series()
                            .points())
                    .as(lines)
                    .isEqualTo(ends.stream()
                            .map(end -> new TimeSeries.Point((double) end.toEpochDay(), counts.get(end)))
                            .toList());
        }
    }

    private static List<List<String>> layouts(CountPeriod period, Locale language, Map<LocalDate, Integer> counts) {
        BiFunction<String, Function<LocalDate, String>, List<String>> down = (header, time) -> Stream.concat(
                        Stream.of(header + ";n"),
                        counts.keySet().stream().map(end -> time.apply(end) + ";" + counts.get(end)))
                .toList();
        Function<String, Function<LocalDate, String>> written =
                pattern -> DateTimeFormatter.ofPattern(pattern, language)::format;
        List<String> lineList = Stream.concat(
                        Stream.of("onset;ward"),
                        counts.keySet().stream()
                                .flatMap(end -> Collections.nCopies(counts.get(end), end + ";A").stream()))
                .toList();
        if (period == CountPeriod.DAY) {
            return List.of(
                    down.apply("date", written.apply("d MMMM yyyy")),
                    down.apply("day;month;year", written.apply("d;M;yyyy")),
                    down.apply(
                            "date",
                            day -> written.apply(day.getDayOfMonth() > 12 ? "dd/MM/yyyy" : "yyyy-dd-MM")
                                    .apply(day)),
                    down.apply(
                            "date",
                            day -> written.apply(day.getDayOfMonth() > 12 ? "M/d/yyyy" : "d/M/yyyy")
                                    .apply(day)),
                    lineList);
        }
        if (period == CountPeriod.MONTH) {
            return List.of(
                    down.apply("t", written.apply("yyyy/MMM")),
                    down.apply("period", written.apply("yyyy-MM")),
                    down.apply("year;month", written.apply("yyyy;MMMM")),
                    crossed(
                            "",
                            counts,
                            LocalDate::getYear,
                            LocalDate::getMonthValue,
                            month -> written.apply("MMM").apply(LocalDate.of(2000, month, 1))),
                    lineList);
        }
        WeekFields weeks = period == CountPeriod.WEEK ? WeekFields.ISO : WeekFields.of(DayOfWeek.SUNDAY, 4);
        String name = period == CountPeriod.WEEK ? "ISO week" : "MMWR week";
        ToIntFunction<LocalDate> year = end -> end.get(weeks.weekBasedYear());
        ToIntFunction<LocalDate> week = end -> end.get(weeks.weekOfWeekBasedYear());
        return List.of(
                down.apply("year;" + name, end -> year.applyAsInt(end) + ";" + week.applyAsInt(end)),
                down.apply(name, end -> String.valueOf(100 * year.applyAsInt(end) + week.applyAsInt(end))),
                down.apply("from;to", end -> end.minusDays(6) + ";" + end),
                crossed(name, counts, year, week, String::valueOf),
                lineList);
    }

    private static List<String> crossed(
            String corner,
            Map<LocalDate, Integer> counts,
            ToIntFunction<LocalDate> year,
            ToIntFunction<LocalDate> part,
            IntFunction<String> name) {
        List<Integer> years =
                counts.keySet().stream().map(year::applyAsInt).distinct().toList();
        List<String> rows = new ArrayList<>(
                List.of(corner + ";" + years.stream().map(String::valueOf).collect(Collectors.joining(";"))));
        counts.keySet().stream()
                .mapToInt(part)
                .distinct()
                .sorted()
                .forEach(number -> rows.add(name.apply(number) + ";"
                        + years.stream()
                                .map(each -> counts.keySet().stream()
                                        .filter(end -> year.applyAsInt(end) == each && part.applyAsInt(end) == number)
                                        .map(end -> String.valueOf(counts.get(end)))
                                        .findFirst()
                                        .orElse(""))
                                .collect(Collectors.joining(";"))));
        return rows;
    }
}
