package org.epihelm.files.data.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.FormulaError;
import org.epihelm.analysis.Meter;
import org.epihelm.files.data.DataException;
import org.epihelm.files.data.Row;
import org.epihelm.files.data.cells.Cells;
import org.jspecify.annotations.Nullable;

/** The rows of one sheet of a workbook in the format of Excel 97 to 2003, which is held in memory. */
record XlsRows(HSSFSheet sheet) implements Rows {
    /** A workbook takes over ten times its size in memory. */
    private static final long MOST_BYTES = 20L << 20;

    static TableSource source(Path file) throws IOException {
        Unpacking.check(file.toString(), Files.size(file), MOST_BYTES);
        try (InputStream in = Files.newInputStream(file);
                HSSFWorkbook book = new HSSFWorkbook(in, false)) {
            return new TableSource(
                    IntStream.range(0, book.getNumberOfSheets())
                            .mapToObj(book::getSheetName)
                            .toList(),
                    name -> new XlsRows(book.getSheet(name)));
        } catch (IOException | RuntimeException e) {
            throw new DataException(
                    file.toString(),
                    "This workbook is locked, damaged, or from before Excel 97. Save it as xlsx or CSV, with no password.",
                    DataException.Mend.NONE);
        }
    }

    @Override
    public LocalDate serialZero() {
        return SheetCells.zero(sheet.getWorkbook().getInternalWorkbook().isUsing1904DateWindowing());
    }

    @Override
    public void scan(Meter meter, Predicate<Row> visitor) {
        SheetCells cells = new SheetCells(
                serialZero(),
                sheet.getMergedRegions().stream()
                        .map(region -> new SheetCells.Merge(
                                region.getFirstColumn(), region.getFirstRow() + 1L, region.getLastRow() + 1L))
                        .toList());
        for (org.apache.poi.ss.usermodel.Row source : sheet) {
            Row row = cells.row(
                    source.getRowNum() + 1L,
                    IntStream.range(0, source.getLastCellNum())
                            .mapToObj(i -> text(source.getCell(i), cells))
                            .toList());
            if (Cells.filled(row) > 0 && !visitor.test(row)) {
                return;
            }
            meter.reached(source.getRowNum() / (sheet.getLastRowNum() + 1.0));
            meter.check();
        }
    }

    private static String text(@Nullable Cell cell, SheetCells cells) {
        if (cell == null) {
            return "";
        }
        CellType type = cell.getCellType() == CellType.FORMULA ? cell.getCachedFormulaResultType() : cell.getCellType();
        return switch (type) {
            case NUMERIC ->
                cells.number(
                        cell.getNumericCellValue(),
                        cell.getCellStyle().getDataFormat(),
                        Objects.requireNonNullElse(cell.getCellStyle().getDataFormatString(), "")
                                .replaceFirst("^reserved-.*", ""));
            case STRING -> Cells.trim(cell.getStringCellValue());
            case BOOLEAN -> String.valueOf(cell.getBooleanCellValue());
            case ERROR ->
                FormulaError.isValidCode(cell.getErrorCellValue())
                        ? FormulaError.forInt(cell.getErrorCellValue()).getString()
                        : "#ERROR";
            default -> "";
        };
    }
}
