package org.epihelm.files.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.epihelm.files.data.Reading.read;
import static org.epihelm.files.data.Reading.table;
import static org.epihelm.files.data.Reading.text;

import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tables with comments, odd weeks, parts that are missing, and several versions. */
class LateReportsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '>', textBlock = """
'# Cases, by day, provisional | date,n | 2021-01-01,1 | 2021-01-02,2' > 2021-01-01=1 2021-01-02=2
period,n | 2024SunW1,1 | 2024SunW2,2 > 2024-01-06=1 2024-01-13=2
year,week,n | 2021,51,1 | 2022,52,2 | 2022,1,3 | 2022,2,4 > 2021-12-26=1 2022-01-02=2 2022-01-09=3 2022-01-16=4
year,week,n | 2019,51,1 | 2019,52,2 | 2019,1,3 | 2020,2,4 > 2019-12-22=1 2019-12-29=2 2020-01-05=3 2020-01-12=4
date,location,value | 2021-01-01,48,1 | 2021-01-02,48,2 > 2021-01-01=1 2021-01-02=2
""")
    void reads(String lines, String series) {
        assertThat(text(read(table(lines), ""))).isEqualTo(series);
    }

    @Test
    void saysThatItTookTheCasesOfSeveralColumns() {
        Extract extract = read(table("day,deaths,cases | 1,0,10 | 2,1,20"), "");
        assertThat(text(extract)).isEqualTo("1=10 2=20");
        assertThat(extract.notes()).anyMatch(note -> note.contains("deaths") && note.contains("is cases"));
    }

    @Test
    void aSumThatLacksAPlaceIsLeftOut() {
        Extract extract = read(table("day,place,n | 1,A,20 | 1,B,30 | 2,A,25 | 2,B,35 | 3,A,28"), "n sum");
        assertThat(text(extract)).isEqualTo("1=50 2=60");
        assertThat(extract.notes()).anyMatch(note -> note.contains("no value for B"));
    }

    @Test
    void unlikeThingsAreNotAdded() {
        assertThatThrownBy(() -> read(
                        table("day,what,n | 1,tests,200 | 1,positivity,3 | 2,tests,250 | 2,positivity,4"), "n sum"))
                .hasMessageContaining("different things");
    }

    /** Each week's value is at 60% when first published, at 90% a week later, and then whole. */
    @Test
    void versionsTellHowCompleteTheLastValuesAre() {
        StringBuilder lines = new StringBuilder("as_of,date,value");
        LocalDate first = LocalDate.of(2024, 1, 6);
        for (int copy = 3; copy < 16; copy++) {
            for (int week = 0; week <= copy; week++) {
                lines.append(" | " + first.plusWeeks(copy).plusDays(4) + "," + first.plusWeeks(week) + ","
                        + (10 + week) * (week == copy ? 6 : week == copy - 1 ? 9 : 10));
            }
        }
        Extract extract = read(table(lines.toString()), "");
        assertThat(extract.complete()).containsExactly(0.9, 0.6);
        assertThat(text(extract)).startsWith("2024-01-06=100 ").endsWith("2024-04-20=150");
    }
}
