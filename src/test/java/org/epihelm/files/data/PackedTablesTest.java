package org.epihelm.files.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.epihelm.files.data.Reading.read;
import static org.epihelm.files.data.Reading.text;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.poi.hssf.usermodel.HSSFCellStyle;
import org.apache.poi.hssf.usermodel.HSSFRow;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.util.CellRangeAddress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Workbooks and archives. Serial 44197 is 1 January 2021, and so is 42735 in a workbook that counts from 1904. */
class PackedTablesTest {
    private static final String CSV = "date,n\n2021-01-01,1\n2021-01-02,2\n";
    private static final String SERIES = "2021-01-01=1 2021-01-02=2";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "14,false,44197,44198",
        "14,true,42735,42736",
        "31,true,42735,42736",
        "0,true,42735,42736",
        "22,false,44196.9999999,44198.9999",
        "-1,false,44197,44198"
    })
    void readsDatesInAnyFormatAndSystem(int format, boolean from1904, String first, String second) throws IOException {
        Path file = workbook(
                format,
                from1904,
                row(words("date") + words("n")) + row(date(first) + number(1)) + row(date(second) + number(2)),
                "");
        assertThat(text(read(open(file), ""))).isEqualTo(SERIES);
    }

    /** Format 41 is the padded "comma style". Serial 59 is 28 February 1900, and a day that never was follows it. */
    @Test
    void tellsDatesFromPaddedNumbers() throws IOException {
        assertThat(text(read(
                        open(workbook(
                                41,
                                false,
                                row(words("day") + words("n"))
                                        + row(number(1) + date("120"))
                                        + row(number(2) + date("150")),
                                "")),
                        "")))
                .isEqualTo("1=120 2=150");
        assertThat(text(read(
                        open(workbook(
                                14,
                                false,
                                row(words("date") + words("n"))
                                        + row(date("59") + number(1))
                                        + row(date("61") + number(2)),
                                "")),
                        "")))
                .isEqualTo("1900-02-28=1 1900-03-01=2");
    }

    @Test
    void aMergedLabelHoldsForAllItsRows() throws IOException {
        Path file = workbook(
                14,
                false,
                row(words("date") + words("at") + words("n"))
                        + row(date("44197") + words("A") + number(1))
                        + row(date("44198") + "<c/>" + number(2))
                        + row(date("44199") + "<c/>" + number(3)),
                "<mergeCells><mergeCell ref='B2:B3'/></mergeCells>");
        assertThat(text(read(open(file), "at=A"))).isEqualTo(SERIES);
    }

    @ParameterizedTest
    @ValueSource(strings = {"<c><f>B2+1</f></c>", "<c><f>B2+1</f><v></v></c>"})
    void aFormulaWithoutItsResultIsNamed(String cell) throws IOException {
        Path file = workbook(
                14,
                false,
                row(words("date") + words("n")) + row(date("44197") + number(1)) + row(date("44198") + cell),
                "");
        assertThatThrownBy(() -> read(open(file), "")).hasMessageContainingAll("line 3", "=B2+1", "no stored result");
    }

    @Test
    void readsTheOldFormat() throws IOException {
        try (HSSFWorkbook book = new HSSFWorkbook()) {
            HSSFCellStyle dated = book.createCellStyle();
            dated.setDataFormat((short) 14);
            HSSFSheet sheet = book.createSheet("Daily");
            HSSFRow header = sheet.createRow(0);
            List.of("date", "at", "n")
                    .forEach(name ->
                            header.createCell(header.getPhysicalNumberOfCells()).setCellValue(name));
            for (int day = 1; day <= 2; day++) {
                HSSFRow row = sheet.createRow(day);
                row.createCell(0).setCellValue(44_196.0 + day);
                row.getCell(0).setCellStyle(dated);
                row.createCell(1).setCellValue(day == 1 ? "A" : "");
                row.createCell(2).setCellValue(day);
            }
            sheet.addMergedRegion(new CellRangeAddress(1, 2, 1, 1));
            book.write(folder.resolve("old.xls").toFile());
        }
        assertThat(text(read(open(folder.resolve("old.xls")), "at=A"))).isEqualTo(SERIES);
    }

    @Test
    void readsTextInsideAnArchive() throws IOException {
        Path gzip = folder.resolve("cases.csv.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(gzip))) {
            out.write(CSV.getBytes(UTF_8));
        }
        DataTable zip = open(zip(new TreeMap<>(
                Map.of("README.txt", "About these data", "__MACOSX/._cases.csv", "\0", "data/cases.csv", CSV))));

        assertThat(text(read(open(gzip), ""))).isEqualTo(SERIES);
        assertThat(text(read(zip, ""))).isEqualTo(SERIES);
        assertThat(zip.sheets()).containsExactly("README.txt", "data/cases.csv");
    }

    @Test
    void theLimitIsOnWhatAnArchiveUnpacksTo() throws IOException {
        ByteArrayOutputStream member = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(member)) {
            out.write("1,2\n".repeat(1 << 20).getBytes(UTF_8));
        }
        Path file = folder.resolve("huge.gz");
        try (OutputStream out = Files.newOutputStream(file)) {
            for (int i = 0; i < 130; i++) {
                member.writeTo(out);
            }
        }
        assertThatThrownBy(() -> open(file)).hasMessageContaining("500 MB");
    }

    @Test
    void anEndlessRowIsRefused() throws IOException {
        Path file = zip(Map.of("a.csv", CSV + "x".repeat(5 << 20)));
        assertThatThrownBy(() -> open(file)).hasMessageContainingAll("line 4", "four million");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\uFEFF", ""})
    void oneBadByteLeavesTheTextUtf8(String mark) throws IOException {
        byte[] bytes = (mark + "date,Fälle,note\n2021-01-01,1,é\n2021-01-02,2,?").getBytes(UTF_8);
        bytes[bytes.length - 1] = (byte) 0xE9;
        assertThat(open(Files.write(folder.resolve("a.csv"), bytes)).header()).containsExactly("date", "Fälle", "note");
    }

    private static DataTable open(Path file) {
        return DataTable.open(file, DataTable.Options.FOUND);
    }

    /** A format below zero leaves the styles out. */
    private Path workbook(int format, boolean from1904, String rows, String after) throws IOException {
        String types = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        String content = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
        Map<String, String> parts = new TreeMap<>(Map.of(
                "[Content_Types].xml",
                        "<Types><Override PartName='/xl/workbook.xml' ContentType='" + content + "sheet.main+xml'/>"
                                + (format < 0
                                        ? ""
                                        : "<Override PartName='/xl/styles.xml' ContentType='" + content
                                                + "styles+xml'/>")
                                + "</Types>",
                "xl/workbook.xml",
                        "<workbook xmlns:r='" + types + "'><workbookPr date1904='" + (from1904 ? 1 : 0)
                                + "'/><sheets><sheet name='A' sheetId='1' r:id='rId1'/></sheets></workbook>",
                "xl/_rels/workbook.xml.rels",
                        "<Relationships><Relationship Id='rId1' Type='" + types
                                + "/worksheet' Target='worksheets/sheet1.xml'/></Relationships>",
                "xl/worksheets/sheet1.xml", "<worksheet><sheetData>" + rows + "</sheetData>" + after + "</worksheet>"));
        if (format >= 0) {
            parts.put(
                    "xl/styles.xml",
                    "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='" + format + "'/></cellXfs></styleSheet>");
        }
        return zip(parts);
    }

    private Path zip(Map<String, String> parts) throws IOException {
        Path file = folder.resolve("packed");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                out.putNextEntry(new ZipEntry(part.getKey()));
                out.write(part.getValue().getBytes(UTF_8));
            }
        }
        return file;
    }

    private static String row(String cells) {
        return "<row>" + cells + "</row>";
    }

    private static String words(String text) {
        return "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
    }

    private static String date(String serial) {
        return "<c s='1'><v>" + serial + "</v></c>";
    }

    private static String number(int value) {
        return "<c><v>" + value + "</v></c>";
    }
}
