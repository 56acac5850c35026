package org.epihelm.editing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.epihelm.formula.Names;
import org.epihelm.model.Place;
import org.epihelm.model.ProjectException;

/** Cuts pasted text into statements of the form "left = right", each with its line. */
final class PastedStatements {
    /** A comma starts a new statement where a name and a single = follow it. */
    private static final Pattern NEXT_STATEMENT = Pattern.compile("[,;](?=\\s*[^,;=<>!]{1,40}=[^=])");

    private static final Pattern EQUALS = Pattern.compile("(?<![<>!=])=(?!=)");
    private static final Pattern LINKING_WORD = Pattern.compile("(?i)^\\s*(?:where|with|and)\\b:?\\s*");
    private static final Pattern TABLE_ROW =
            Pattern.compile("^(" + Names.PATTERN + ")\\s+([0-9.]+(?:[eE][+-]?[0-9]+)?)$");

    record Statement(int line, String left, String right) {}

    private record Line(int number, String text) {}

    private PastedStatements() {}

    static List<Statement> of(String text) {
        List<Statement> statements = new ArrayList<>();
        for (Line line : joined(text)) {
            if (PastedCost.isIn(line.text())) {
                continue;
            }
            for (String part : NEXT_STATEMENT.split(line.text(), -1)) {
                // In a = b = 1, each name gets the last side.
                String[] sides = EQUALS.split(LINKING_WORD.matcher(part).replaceFirst(""), -1);
                if (sides.length < 2) {
                    throw misshapen(line.number());
                }
                for (int i = 0; i < sides.length - 1; i++) {
                    statements.add(new Statement(line.number(), sides[i].strip(), sides[sides.length - 1]));
                }
            }
        }
        return statements;
    }

    /** Finds the one line with an integral, if there is one. */
    static Optional<PastedCost> cost(String text) {
        List<Line> lines = joined(text).stream()
                .filter(line -> PastedCost.isIn(line.text()))
                .toList();
        if (lines.size() > 1) {
            throw fault(lines.get(1).number(), "This is a second integral. Put the whole cost under one.");
        }
        return lines.stream().findFirst().map(line -> PastedCost.of(line.number(), line.text()));
    }

    static ProjectException misshapen(int line) {
        return fault(line, "Start the line like dS/dt =, S' =, S(0) = or beta =.");
    }

    static ProjectException fault(int line, String message) {
        return new ProjectException(new Place("", "line " + line), message);
    }

    /** A line without = continues the one before it. */
    private static List<Line> joined(String text) {
        List<Line> joined = new ArrayList<>();
        List<String> lines = text.lines()
                .map(PrintedText::plain)
                .map(line -> TABLE_ROW
                        .matcher(LINKING_WORD.matcher(line).replaceFirst(""))
                        .replaceFirst("$1 = $2"))
                .toList();
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            int number = i + 1;
            String[] costAndRest = line.split("(?<=dt)\\s*[,;]", 2);
            if (PastedCost.isIn(line) && costAndRest.length == 2) {
                Stream.of(costAndRest).map(String::strip).forEach(part -> joined.add(new Line(number, part)));
            } else if (line.contains("=") || PastedCost.isIn(line) || (joined.isEmpty() && !line.isEmpty())) {
                joined.add(new Line(i + 1, line));
            } else if (!line.isEmpty()) {
                Line last = joined.remove(joined.size() - 1);
                if (!line.matches("[-+*/].*") && !last.text().matches(".*[-+*/(=]")) {
                    throw fault(
                            i + 1,
                            "This is not an equation. Remove it, or start it with + or - to continue the line before.");
                }
                joined.add(new Line(last.number(), last.text() + " " + line));
            }
        }
        return joined;
    }
}
