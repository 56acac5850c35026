package org.epihelm.files.data.source;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.epihelm.analysis.Meter;
import org.epihelm.files.data.DataException;
import org.epihelm.files.data.Row;
import org.epihelm.files.data.cells.Cells;
import org.jspecify.annotations.Nullable;

/** The rows of one sheet of an xlsx workbook. */
record XlsxRows(Book book, String sheet, LocalDate serialZero, List<SheetCells.Merge> merges) implements Rows {
    /** A sheet does not say how long it is. Progress is shown against what a file of its size holds as a rule. */
    private static final double BYTES_PER_CELL = 5;

    /** {@code copy} is read in place of the file, unless it is empty. */
    record Book(Path file, boolean styled, byte[] copy) {}

    static TableSource source(Path file, ZipFile zip) throws IOException {
        Map<String, XlsxParts.Survey> parts = XlsxParts.survey(file.toString(), zip);
        boolean styled = parts.keySet().stream().anyMatch(path -> path.matches("(?i).*styles[^/]*\\.xml"))
                && XlsxParts.text(zip, "[Content_Types].xml").contains("styles");
        Book source = new Book(
                file,
                styled,
                parts.values().stream().anyMatch(XlsxParts.Survey::hasDateCells)
                        ? XlsxParts.withDatesAsText(zip)
                        : new byte[0]);
        Map<String, Rows> sheets = read(source, book -> {
            Map<String, Rows> found = new LinkedHashMap<>();
            for (Sheet sheet : book.getSheets().toList()) {
                found.put(
                        sheet.getName(),
                        new XlsxRows(
                                source,
                                sheet.getName(),
                                SheetCells.zero(book.isDate1904()),
                                parts.getOrDefault(
                                                XlsxParts.pathOf(zip, sheet.getId()),
                                                new XlsxParts.Survey(List.of(), false))
                                        .merges()));
            }
            return found;
        });
        return new TableSource(List.copyOf(sheets.keySet()), name -> Objects.requireNonNull(sheets.get(name)));
    }

    @Override
    public void scan(Meter meter, Predicate<Row> visitor) {
        double expected = (double) book.file().toFile().length() / BYTES_PER_CELL;
        SheetCells cells = new SheetCells(serialZero, merges);
        read(book, opened -> {
            long cellsRead = 0;
            long line = 0;
            try (Stream<org.dhatim.fastexcel.reader.Row> rows =
                    opened.findSheet(sheet).orElseThrow().openStream()) {
                for (Iterator<org.dhatim.fastexcel.reader.Row> each = rows.iterator(); each.hasNext(); ) {
                    org.dhatim.fastexcel.reader.Row source = each.next();
                    // Rows need not state their numbers, and are then counted from 0.
                    line = Math.max(line + 1, source.getRowNum());
                    Row row = cells.row(
                            line, source.stream().map(cell -> text(cell, cells)).toList());
                    if (Cells.filled(row) > 0 && !visitor.test(row)) {
                        break;
                    }
                    cellsRead += row.cells().size();
                    meter.reached(Math.min(1, cellsRead / expected));
                    meter.check();
                }
            }
            return cellsRead;
        });
    }

    private static String text(@Nullable Cell cell, SheetCells cells) {
        if (cell == null) {
            return "";
        }
        String raw = cell.getRawValue();
        // A formula whose result is an empty text has that stored.
        if (cell.getFormula() != null && (raw == null || raw.isEmpty()) && !(cell.getValue() instanceof String)) {
            return "=" + cell.getFormula();
        }
        return cell.getValue() instanceof BigDecimal number
                ? cells.number(
                        number.doubleValue(),
                        Objects.requireNonNullElse(cell.getDataFormatId(), 0),
                        Objects.requireNonNullElse(cell.getDataFormatString(), ""))
                : Cells.trim(Objects.requireNonNullElse(raw, ""));
    }

    @FunctionalInterface
    private interface Reading<T> {
        T from(ReadableWorkbook book) throws IOException;
    }

    private static <T> T read(Book source, Reading<T> reading) {
        ReadingOptions options = new ReadingOptions(source.styled(), true);
        try (ReadableWorkbook book = source.copy().length == 0
                ? new ReadableWorkbook(source.file().toFile(), options)
                : new ReadableWorkbook(new ByteArrayInputStream(source.copy()), options)) {
            return reading.from(book);
        } catch (CancellationException | DataException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new DataException(
                    source.file().toString(),
                    "This is not an xlsx workbook, or it is damaged. Save it again as xlsx or CSV.",
                    DataException.Mend.NONE);
        }
    }
}
