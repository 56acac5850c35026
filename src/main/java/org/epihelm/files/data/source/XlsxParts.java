package org.epihelm.files.data.source;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Scanner;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** What the reader of xlsx does not tell: how far a workbook unpacks, and which cells are merged. */
final class XlsxParts {
    /** The texts of a workbook are held in memory, unlike its sheets. */
    private static final long MOST_TEXT_BYTES = 64L << 20;

    /** A cell holds at most 32,767 characters, so a far longer stretch without a tag is none. */
    private static final int LONGEST_TEXT = 1 << 20;

    private static final int MOST_MERGES = 500_000;
    private static final Pattern MERGE =
            Pattern.compile("mergeCell\\s+ref=[\"']([A-Z]{1,3})(\\d{1,7}):[A-Z]+(\\d{1,7})[\"']");
    private static final int LONGEST_MERGE = 60;
    private static final Pattern DATE_CELL = Pattern.compile("(<(?:\\w+:)?c\\s[^<>]*?)\\bt=[\"']d[\"']");

    /** The merged cells of a part, and whether it has cells of the date type. */
    record Survey(List<SheetCells.Merge> merges, boolean hasDateCells) {}

    private XlsxParts() {}

    /** Unpacks every part within the limits, and returns what it found in each, by its path. */
    static Map<String, Survey> survey(String file, ZipFile zip) throws IOException {
        Unpacking.check(file, zip.stream().mapToLong(ZipEntry::getSize).sum(), Unpacking.MOST_BYTES);
        Map<String, Survey> merges = new HashMap<>();
        for (ZipEntry entry : zip.stream()
                .filter(each -> each.getName().matches("(?is).*\\.(xml|rels)"))
                .toList()) {
            boolean streamed = entry.getName().matches("(?is).*(worksheets/|pivotCache|calcChain).*");
            Unpacking.check(file, entry.getSize(), streamed ? Unpacking.MOST_BYTES : MOST_TEXT_BYTES);
            try (InputStream in = zip.getInputStream(entry)) {
                merges.put(entry.getName(), survey(in, entry.getSize()));
            }
        }
        return merges;
    }

    /** Returns the path of the part that holds a sheet, from the id of its relationship. */
    static String pathOf(ZipFile zip, String id) throws IOException {
        Matcher link = Pattern.compile(
                        "<(?=[^<>]*\\bId=[\"']" + Pattern.quote(id) + "[\"'])[^<>]*\\bTarget=[\"'](?:/xl/)?([^\"']*)")
                .matcher(text(zip, "xl/_rels/workbook.xml.rels"));
        return link.find() ? "xl/" + link.group(1) : "";
    }

    /** Returns a copy of the workbook in which cells that hold an ISO date are text, since the reader knows no such type. */
    static byte[] withDatesAsText(ZipFile zip) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream copy = new ZipOutputStream(bytes)) {
            for (ZipEntry entry : zip.stream()
                    .filter(each -> each.getName().matches("(?is).*\\.(xml|rels)"))
                    .toList()) {
                copy.putNextEntry(new ZipEntry(entry.getName()));
                try (Scanner tags =
                        new Scanner(zip.getInputStream(entry), StandardCharsets.ISO_8859_1).useDelimiter("(?=<)")) {
                    while (tags.hasNext()) {
                        copy.write(DATE_CELL
                                .matcher(tags.next())
                                .replaceFirst("$1t=\"str\"")
                                .getBytes(StandardCharsets.ISO_8859_1));
                    }
                }
            }
        }
        return bytes.toByteArray();
    }

    static String text(ZipFile zip, String path) throws IOException {
        ZipEntry part = zip.getEntry(path);
        try (InputStream in = part == null ? InputStream.nullInputStream() : zip.getInputStream(part)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    private static Survey survey(InputStream in, long size) throws IOException {
        Set<SheetCells.Merge> merges = new LinkedHashSet<>();
        String carried = "";
        long passed = 0;
        boolean hasDateCells = false;
        for (byte[] chunk = in.readNBytes(LONGEST_TEXT); chunk.length > 0; chunk = in.readNBytes(LONGEST_TEXT)) {
            String text = carried + new String(chunk, StandardCharsets.ISO_8859_1);
            passed += chunk.length;
            if (passed > size || (chunk.length == LONGEST_TEXT && text.indexOf('<') < 0)) {
                throw new ZipException("A part is not what its entry says");
            }
            for (Matcher merge = MERGE.matcher(text.contains("mergeCell") ? text : "");
                    merge.find() && merges.size() < MOST_MERGES; ) {
                int column = merge.group(1).chars().reduce(0, (sum, letter) -> 26 * sum + letter - 'A' + 1) - 1;
                merges.add(
                        new SheetCells.Merge(column, Long.parseLong(merge.group(2)), Long.parseLong(merge.group(3))));
            }
            hasDateCells |= (text.contains("t=\"d\"") || text.contains("t='d'"))
                    && DATE_CELL.matcher(text).find();
            carried = text.substring(Math.max(0, text.length() - LONGEST_MERGE));
        }
        return new Survey(List.copyOf(merges), hasDateCells);
    }
}
