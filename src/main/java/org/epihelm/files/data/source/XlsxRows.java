package org.epihelm.files.data;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.epihelm.analysis.Meter;
import org.epihelm.formula.Formula;
import org.jspecify.annotations.Nullable;

/** The rows of one sheet of an xlsx workbook. A cell that is formatted as a date is given as an ISO date. */
record SheetRows(Path file, String sheet) implements Rows {
    /** A sheet does not say how long it is. Progress is shown against what a file of its size holds as a rule. */
    private static final double BYTES_PER_CELL = 5;

    private static final int LAST_SERIAL = 2_958_465;
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|\\\\.");
    private static final Pattern LOOKS_GROUPED = Pattern.compile("-?\\d{1,3}\\.\\d{3}");

    static List<String> sheets(Path file) {
        return read(file, book -> book.getSheets().map(Sheet::getName).toList());
    }

    @Override
    public void scan(Meter meter, Predicate<Row> visitor) {
        double expected = (double) file.toFile().length() / BYTES_PER_CELL;
        read(file, book -> {
            Map<String, Boolean> dateFormats = new HashMap<>();
            long cellsRead = 0;
            try (Stream<org.dhatim.fastexcel.reader.Row> rows =
                    book.findSheet(sheet).orElseThrow().openStream()) {
                for (Iterator<org.dhatim.fastexcel.reader.Row> each = rows.iterator(); each.hasNext(); ) {
                    org.dhatim.fastexcel.reader.Row source = each.next();
                    Row row = new Row(
                            source.getRowNum(),
                            source.stream()
                                    .map(cell -> text(cell, book.isDate1904(), dateFormats))
                                    .toList());
                    if (row.filled() > 0 && !visitor.test(row)) {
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

    private static String text(@Nullable Cell cell, boolean from1904, Map<String, Boolean> dateFormats) {
        String raw = cell == null ? null : cell.getRawValue();
        if (cell == null || raw == null) {
            return "";
        }
        if (!(cell.getValue() instanceof BigDecimal number)) {
            return Row.trim(raw);
        }
        String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
        int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        boolean date = (id >= 14 && id <= 17)
                || id == 22
                || dateFormats.computeIfAbsent(
                        format, code -> LITERALS.matcher(code).replaceAll("").matches("(?i).*[dy].*"));
        if (date && number.doubleValue() >= 0 && number.doubleValue() <= LAST_SERIAL) {
            return (from1904 ? LocalDate.of(1904, 1, 1) : DateForm.SERIAL_ZERO)
                    .plusDays(number.longValue())
                    .toString();
        }
        // One more zero tells a decimal point from a mark of thousands.
        String plain = Formula.of(number.doubleValue()).text();
        return LOOKS_GROUPED.matcher(plain).matches() ? plain + "0" : plain;
    }

    @FunctionalInterface
    private interface Reading<T> {
        T from(ReadableWorkbook book) throws IOException;
    }

    private static <T> T read(Path file, Reading<T> reading) {
        try (ReadableWorkbook book = new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true))) {
            return reading.from(book);
        } catch (CancellationException | DataException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new DataException(
                    file.toString(),
                    "This is not an xlsx workbook, or it is damaged. Save it again as xlsx or CSV.",
                    DataException.Mend.NONE);
        }
    }
}
