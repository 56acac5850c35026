package org.epihelm.report;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The results of one analysis: text and tables to read, beside figures. The window and the command line show the same. */
public record Page(List<Passage> reading, List<Chart> charts, List<Plate> plates) {
    /** The keys of the charts on a page must differ. */
    public Page {
        reading = List.copyOf(reading);
        charts = List.copyOf(charts);
        plates = List.copyOf(plates);
    }

    public static Page saying(String sentence) {
        return new Page(List.of(new Passage.Paragraph(sentence)), List.of(), List.of());
    }

    public static Page joined(List<Page> pages) {
        return new Page(
                pages.stream().flatMap(page -> page.reading.stream()).toList(),
                pages.stream().flatMap(page -> page.charts.stream()).toList(),
                pages.stream().flatMap(page -> page.plates.stream()).toList());
    }

    /** Puts a passage before the reading. */
    public Page after(Passage first) {
        return new Page(Stream.concat(Stream.of(first), reading.stream()).toList(), charts, plates);
    }

    /** Returns what it says in place of any results, if that is all it has. */
    public Optional<String> onlySentence() {
        return charts.isEmpty()
                        && plates.isEmpty()
                        && reading.size() == 1
                        && reading.get(0) instanceof Passage.Paragraph only
                ? Optional.of(only.text())
                : Optional.empty();
    }

    public List<Passage.Listing> tables() {
        return reading.stream()
                .filter(Passage.Listing.class::isInstance)
                .map(Passage.Listing.class::cast)
                .toList();
    }

    /** Writes the reading for a terminal. */
    public String text() {
        return reading.stream().map(Passage::plain).collect(Collectors.joining("\n"));
    }
}
