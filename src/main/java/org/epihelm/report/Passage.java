package org.epihelm.report;

import java.util.List;
import java.util.stream.Collectors;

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

    record Listing(String title, Table table) implements Passage {
        @Override
        public String plain() {
            return title + "\n" + table.text();
        }
    }

    record Equations(String title, List<Equation> equations) implements Passage {
        @Override
        public String plain() {
            return new Heading(title).plain()
                    + equations.stream()
                            .map(equation -> equation.plain() + "\n")
                            .collect(Collectors.joining());
        }

        /** Returns an align* environment, which needs the amsmath package. */
        public String latex() {
            return equations.stream()
                    .map(equation -> "  " + equation.aligned())
                    .collect(Collectors.joining(" \\\\\n", "\\begin{align*}\n", "\n\\end{align*}\n"));
        }
    }
}
