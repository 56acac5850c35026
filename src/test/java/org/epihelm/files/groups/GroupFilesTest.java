package org.epihelm.files.groups;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.poi.hssf.usermodel.HSSFRow;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.epihelm.editing.groups.Contacts;
import org.epihelm.editing.groups.Population;
import org.epihelm.editing.groups.Rebanding;
import org.epihelm.files.FileException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GroupFilesTest {
    @TempDir
    private Path folder;

    private Path file(String name, String lines) throws IOException {
        return Files.writeString(folder.resolve(name), lines.replace("/", "\n"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.5,2,3/4,5,6/7,8,9",
                "1,5;2;3/4;5;6/7;8;9",
                "1.5 2 3/4 5 6/7 8 9",
                "V1,V2,V3/1.5,2,3/4,5,6/7,8,9",
                ",0,1,2/0,1.5,2,3/1,4,5,6/2,7,8,9",
                "age,0-4,5-9,10+/0-4,1.5,2,3/5-9,4,5,6/10+,7,8,9",
                "0\t5\t10/0\t1.5\t2\t3/5\t4\t5\t6/10\t7\t8\t9",
                "a,1.5,2,3/b,4,5,6/c,7,8,9",
                ",00_05,05_10,10_15/00_05,1.5,2,3/05_10,4,5,6/10_15,7,8,9",
                "age_contact,age_participant,n/a,a,1.5/b,a,2/c,a,3/a,b,4/b,b,5/c,b,6/a,c,7/b,c,8/c,c,9",
                "from,to,n/10+,0-4,7/10+,5-9,8/10+,10+,9/0-4,0-4,1.5/0-4,5-9,2/0-4,10+,3/5-9,0-4,4/5-9,5-9,5/5-9,10+,6"
            })
    void readsAMatrixInEachUsualLayout(String lines) throws IOException {
        Contacts read = ContactsFile.read(file("xyz_school_2021.csv", lines));
        assertThat(read.rows()).isDeepEqualTo(new double[][] {{1.5, 2, 3}, {4, 5, 6}, {7, 8, 9}});
        assertThat(read.name()).isEqualTo("School");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1.5,2,3/4,5,6               | same number of each
            1.5,2/4,5/7,8               | same number of each
            1,2,3/4,,6/7,8,9            | line 2: Column 2 is empty
            1,2/-4,5                    | line 2: Column 1 contains "-4"
            ,a,b/b,1,2/a,3,4            | different orders
            """)
    void refusesAMatrixThatWouldBeMisread(String lines, String fault) {
        assertThatThrownBy(() -> ContactsFile.read(file("c.csv", lines)))
                .isInstanceOf(FileException.class)
                .hasMessageContaining(fault);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "group_name,value/0-4,1200/5-9,30/10+,4",
                "Age,M,F/0-4,700,500/5-9,10,20/10+,1,3",
                "Population by age/age;male;female;total/Under 5;700;500;1 200/5 to 9 years;10;20;30/10 and over;1;3;4/Total;711;523;1 234/Source: a census",
                "0,\"1,200\"/5,30/10,4"
            })
    void readsAnAgeTableInEachUsualLayout(String lines) throws IOException {
        Population read = PopulationFile.read(file("ages.csv", lines));
        assertThat(read.sizes()).containsExactly(1200.0, 30.0, 4.0);
        assertThat(read.bands().orElseThrow()).isEqualTo(Rebanding.startingAt(0, 5, 10));
    }

    @Test
    void asksWhichColumnHoldsTheSizes() {
        assertThatThrownBy(() -> PopulationFile.read(file("ages.csv", "age,y2020,y2021/0-4,1,2/5+,3,4")))
                .hasMessageContaining("Several columns contain numbers");
    }

    @Test
    void contactsWithAgesThatThePopulationLacksAreLeftOut() throws IOException {
        Population adults = PopulationFile.read(file("ages.csv", "age,n/20-39,100/40+,100"));
        Contacts all = ContactsFile.read(file("c.csv", ",0-19,20-39,40+/0-19,9,2,1/20-39,3,5,4/40+,1,4,6"));
        assertThat(Rebanding.of(all, adults, adults).rows()).isDeepEqualTo(new double[][] {{5, 4}, {4, 6}});
    }

    @Test
    void aWorkbookWithSeveralSheetsNeedsAChoice() throws IOException {
        Path file = folder.resolve("contacts.xls");
        try (HSSFWorkbook book = new HSSFWorkbook()) {
            for (String country : List.of("Chad", "Peru")) {
                HSSFSheet sheet = book.createSheet(country);
                for (int i = 0; i < 2; i++) {
                    HSSFRow row = sheet.createRow(i);
                    row.createCell(0).setCellValue(country.charAt(0) + 0.5);
                    row.createCell(1).setCellValue(i + 1.5);
                }
            }
            book.write(file.toFile());
        }
        assertThatThrownBy(() -> ContactsFile.read(file)).hasMessageContainingAll("Chad", "Peru");
        assertThat(ContactsFile.read(file, "Peru").rows()[0][0]).isEqualTo('P' + 0.5);
    }
}
