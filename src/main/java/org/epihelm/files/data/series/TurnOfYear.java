package org.epihelm.files.data.series;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.epihelm.analysis.Meter;
import org.epihelm.files.data.layout.TimeCells;

/** Corrects a table that gives each week the calendar year of one of its days, so that week 52 can stand beside the next year. */
final class TurnOfYear {
    private static final Pattern WEEK = Pattern.compile("(\\d{4}) week (\\d+)");
    private static final int LAST = 52;

    /** The rows from one line on that have the same week. */
    private record Run(long line, int year, int week) {
        Run in(int other) {
            return new Run(line, other, week);
        }

        boolean precedes(Run next) {
            return next.year == year ? next.week == week + 1 : next.year == year + 1 && week >= LAST && next.week == 1;
        }

        String text() {
            return year + " week " + week;
        }
    }

    private TurnOfYear() {}

    /** A week is moved to another year only if that puts it between its neighbours in the file. */
    static TimeCells corrected(OpenTable table, TimeCells times, List<String> notes) {
        if (times.columns().size() != 2
                || table.layout().across().isPresent()
                || table.layout().sample().stream()
                        .noneMatch(
                                row -> WEEK.matcher(times.text().apply(row, 0)).matches())) {
            return times;
        }
        List<Run> runs = runs(table, times);
        NavigableMap<Long, Optional<String>> moved = new TreeMap<>();
        for (int i = 0; i < runs.size(); i++) {
            Run run = runs.get(i);
            Run shifted = run.in(run.year() + (run.week() == 1 ? 1 : -1));
            List<Run> around = runs.subList(Math.max(0, i - 1), Math.min(runs.size(), i + 2));
            if ((run.week() == 1 || run.week() >= LAST)
                    && !isChain(around)
                    && isChain(around.stream()
                            .map(one -> one.equals(run) ? shifted : one)
                            .toList())
                    && (around.size() == 3
                            || (runs.size() > 2 && isChain(i == 0 ? runs.subList(1, 3) : runs.subList(i - 2, i))))) {
                if (moved.isEmpty()) {
                    notes.add("The years are calendar years: by its place in the table, week " + run.week() + " beside "
                            + run.year() + " belongs to " + shifted.year() + ".");
                }
                runs.set(i, shifted);
                moved.put(run.line(), Optional.of(shifted.text()));
                moved.put(i + 1 < runs.size() ? runs.get(i + 1).line() : Long.MAX_VALUE, Optional.empty());
            }
        }
        return new TimeCells(
                times.title(),
                times.columns(),
                (row, column) -> {
                    String text = times.text().apply(row, column);
                    return Optional.ofNullable(moved.floorEntry(row.line()))
                            .flatMap(Map.Entry::getValue)
                            .filter(any -> WEEK.matcher(text).matches())
                            .orElse(text);
                },
                times.notes(),
                "");
    }

    private static List<Run> runs(OpenTable table, TimeCells times) {
        List<Run> runs = new ArrayList<>();
        table.scan(Meter.NONE, row -> {
            Matcher parts = WEEK.matcher(times.text().apply(row, 0));
            if (parts.matches()
                    && (runs.isEmpty() || !runs.get(runs.size() - 1).text().equals(parts.group()))) {
                runs.add(new Run(row.line(), Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2))));
            }
            return true;
        });
        return runs;
    }

    private static boolean isChain(List<Run> runs) {
        return IntStream.range(1, runs.size()).allMatch(i -> runs.get(i - 1).precedes(runs.get(i)))
                || IntStream.range(1, runs.size()).allMatch(i -> runs.get(i).precedes(runs.get(i - 1)));
    }
}
