package org.epihelm.report;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.formula.LatexLines;
import org.epihelm.formula.Notation;
import org.epihelm.formula.Script;

/** One part of the reading on a {@link Page}. */
public sealed interface Passage {
    /** Returns the passage as lines for a terminal. */
    String plain();

    record Heading(String text) implements Passage {
        @Override
        public String plain() {
            return text + "\n" + "-".repeat(Math.min(100, text.length())) + "\n";
        }
    }

    record Paragraph(String text) implements Passage {
        @Override
        public String plain() {
            return text + "\n";
        }
    }

    /** Something that weakens the results beside it or, if {@code grave}, means that they cannot be trusted. */
    record Warning(String text, boolean grave) implements Passage {
        public Warning(String text) {
            this(text, false);
        }

        @Override
        public String plain() {
            return "Warning: " + text + "\n";
        }
    }

    /**
     * A paragraph with mathematics between dollar signs, where names are ids and a backslash makes a letter bold. It is for the program's
     * own words, and not for the user's.
     */
    @Internal
    record Prose(String marked) implements Passage {
        private static final Pattern MATHEMATICS = Pattern.compile("\\$([^$]*)\\$");
        private static final Pattern NAME = Pattern.compile("(\\\\?)([\\p{L}_][\\p{L}\\p{M}\\d_]*)");

        public String text() {
            return MATHEMATICS
                    .matcher(marked)
                    .replaceAll(part -> NAME.matcher(part.group(1))
                            .replaceAll(name -> Notation.symbol(name.group(2)))
                            .replace(' ', '\u00a0'));
        }

        public String latex() {
            String[] parts = marked.split("\\$", -1);
            return IntStream.range(0, parts.length)
                    .mapToObj(i -> i % 2 == 0
                            ? LatexText.of(parts[i])
                            : "$"
                                    + PortableLatex.of(NAME.matcher(parts[i])
                                            .replaceAll(name -> Matcher.quoteReplacement(
                                                    !name.group(1).isEmpty()
                                                            ? "\\mathbf{" + name.group(2) + "}"
                                                            : name.group().equals("ln")
                                                                    ? "\\ln"
                                                                    : Script.LATEX.symbol(name.group())))
                                            .replace("²", "^2"))
                                    + "$")
                    .collect(Collectors.joining());
        }

        @Override
        public String plain() {
            return text().replace('\u00a0', ' ') + "\n";
        }
    }

    /** A statement that is established, with its proof. */
    @Internal
    record Theorem(String title, List<Passage> statement, List<Passage> proof) implements Passage {
        @Override
        public String plain() {
            return new Heading("Theorem: " + title).plain()
                    + Stream.of(statement, List.of(new Paragraph("Proof.")), proof)
                            .flatMap(List::stream)
                            .map(Passage::plain)
                            .collect(Collectors.joining());
        }
    }

    record Listing(String title, Table table) implements Passage {
        @Override
        public String plain() {
            return title + "\n" + table.text();
        }
    }

    record Equations(String title, List<Equation> equations) implements Passage {
        @Override
        public String plain() {
            return (title.isEmpty() ? "" : new Heading(title).plain())
                    + equations.stream()
                            .map(equation -> equation.plain() + "\n")
                            .collect(Collectors.joining());
        }

        /** Returns an align* environment, which needs the amsmath package. */
        public String latex() {
            double left = equations.stream()
                    .mapToDouble(equation -> LatexLines.width(equation.latex().get(0)))
                    .max()
                    .orElse(0);
            return equations.stream()
                    .map(equation -> "  " + equation.aligned(left))
                    .collect(Collectors.joining(" \\\\\n", "\\begin{align*}\n", "\n\\end{align*}\n"));
        }
    }
}
