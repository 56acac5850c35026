package org.epihelm.publishing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.files.ProjectFile;
import org.epihelm.files.Resources;
import org.epihelm.report.Figure;
import org.epihelm.report.LatexText;
import org.epihelm.report.Page;
import org.epihelm.report.Passage;
import org.epihelm.report.Plate;
import org.epihelm.report.Table;

/** A report as a LaTeX document with a PDF for each figure. It needs only the packages that come with LaTeX itself. */
@Internal
public final class Latex {
    static final String DOCUMENT = "paper.tex";
    private static final int MOST_COLUMNS = 8;
    /** About so many letters of a table fit across the page, of which each gap between columns takes some. */
    private static final double TABLE_WIDTH = 90;

    private static final double GAP = 2.5;
    private static final double CHART_HEIGHT = 300;

    private final StringBuilder text = new StringBuilder();
    private final Map<String, byte[]> files = new LinkedHashMap<>();

    private Latex() {}

    /** Writes one passage. A theorem needs the amsthm package, and a table longtable. */
    public static String of(Passage passage) {
        Latex latex = new Latex();
        latex.add(passage);
        return latex.text.toString();
    }

    static Map<String, byte[]> folder(Report report) {
        Latex latex = new Latex();
        latex.text
                .append(Resources.text("../publishing/preamble.tex"))
                .append("\\title{")
                .append(LatexText.of(report.title()))
                .append("}\n\\author{}\n\\date{}\n\n\\begin{document}\n\\maketitle\n\n");
        if (!report.warning().isEmpty()) {
            latex.add(new Passage.Warning(report.warning(), true));
        }
        for (Report.Chapter chapter : report.chapters()) {
            latex.text
                    .append("\\section{")
                    .append(LatexText.of(chapter.title()))
                    .append("}\n\n");
            chapter.pages().forEach(page -> latex.add(page, report.warning()));
        }
        latex.files.put(
                DOCUMENT, latex.text.append("\\end{document}\n").toString().getBytes(UTF_8));
        latex.files.put(
                "report-" + Report.PROJECT_FILE,
                ProjectFile.bytes(report.study().project()));
        return latex.files;
    }

    private void add(Page page, String warning) {
        page.reading().forEach(this::add);
        page.charts()
                .forEach(chart ->
                        add(Figure.of(chart).sized(Figure.WIDTH, CHART_HEIGHT).warning(warning)));
        page.plates().forEach(plate -> add(Figure.of(plate, Plate.Angle.USUAL).warning(warning)));
    }

    private void add(Figure figure) {
        String name = String.format(Locale.ROOT, "figure-%02d.pdf", files.size() + 1);
        files.put(name, figure.pdf());
        // A long run of floats would overflow LaTeX's store of them, so a figure stays where it is.
        text.append("\\figurehere{")
                .append(name)
                .append("}{")
                .append(LatexText.of(figure.title()))
                .append("}\n\n");
    }

    private void add(Passage passage) {
        if (passage instanceof Passage.Theorem theorem) {
            text.append("\\begin{theorem}[")
                    .append(LatexText.of(theorem.title()))
                    .append("]\n");
            addRun(theorem.statement());
            text.append("\\end{theorem}\n\\begin{proof}\n");
            addRun(theorem.proof());
            text.append("\\end{proof}\n\n");
        } else if (passage instanceof Passage.Equations equations) {
            if (equations.title().isEmpty() || text.toString().endsWith("\\section{" + equations.title() + "}\n\n")) {
                joinToLast();
            } else {
                text.append("\\noindent\\textbf{")
                        .append(LatexText.of(equations.title()))
                        .append("}\n");
            }
            text.append(equations.latex()).append('\n');
        } else if (passage instanceof Passage.Listing listing) {
            add(listing);
        } else if (passage instanceof Passage.Prose prose) {
            text.append(prose.latex()).append("\n\n");
        } else if (passage instanceof Passage.Heading heading) {
            text.append("\\medskip\\noindent\\textbf{")
                    .append(LatexText.of(heading.text()))
                    .append("}\\nopagebreak\n\n");
        } else {
            text.append(
                            passage instanceof Passage.Warning warning
                                    ? "\\textbf{Warning.} " + LatexText.of(warning.text())
                                    : LatexText.of(((Passage.Paragraph) passage).text()))
                    .append("\n\n");
        }
    }

    /** Writes passages as one paragraph. */
    private void addRun(List<Passage> passages) {
        passages.forEach(passage -> {
            add(passage);
            joinToLast();
        });
    }

    private void joinToLast() {
        if (text.length() > 1 && text.substring(text.length() - 2).equals("\n\n")) {
            text.setLength(text.length() - 1);
        }
    }

    private void add(Passage.Listing listing) {
        List<Table> parts = listing.table().split(MOST_COLUMNS);
        for (int part = 0; part < parts.size(); part++) {
            Table table = parts.get(part);
            String header = "\\hline\n" + row(table.header()) + "\\hline\n";
            text.append("{\\small\\begin{longtable}{")
                    .append(columns(table))
                    .append("}\n\\caption{")
                    .append(LatexText.of(listing.title() + (part == 0 ? "" : ", continued")))
                    .append("}\\\\\n")
                    .append(header)
                    .append("\\endfirsthead\n")
                    .append(header)
                    .append("\\endhead\n");
            table.rows().forEach(row -> text.append(row(row)));
            text.append("\\hline\n\\end{longtable}}\n\n");
        }
    }

    /** Where the columns do not fit, each keeps its longest word or number, and they share out the rest. */
    private static String columns(Table table) {
        int count = table.header().size();
        double[] wanted = new double[count];
        double[] needed = new double[count];
        for (int i = 0; i < count; i++) {
            int column = i;
            List<String> cells = Stream.concat(
                            Stream.of(table.header().get(i)),
                            table.rows().stream().map(row -> Table.display(row.get(column))))
                    .toList();
            wanted[i] = 1 + cells.stream().mapToInt(String::length).max().orElse(0);
            needed[i] = 1
                    + cells.stream()
                            .flatMap(cell -> Arrays.stream(cell.split(" ")))
                            .mapToInt(String::length)
                            .max()
                            .orElse(0);
        }
        double room = TABLE_WIDTH - GAP * count;
        double least = Arrays.stream(needed).sum();
        double share = (room - least) / (Arrays.stream(wanted).sum() - least);
        return IntStream.range(0, count)
                .mapToObj(i -> Arrays.stream(wanted).sum() <= room
                        ? (table.isNumeric(i) ? "r" : "l")
                        : String.format(
                                Locale.ROOT,
                                "%s{%.3f}",
                                table.isNumeric(i) ? "R" : "L",
                                (least > room ? needed[i] * room / least : needed[i] + share * (wanted[i] - needed[i]))
                                        / TABLE_WIDTH))
                .collect(Collectors.joining());
    }

    private static String row(List<?> cells) {
        return cells.stream()
                .map(cell -> LatexText.of(Table.display(cell)))
                .collect(Collectors.joining(" & ", "", " \\\\\n"));
    }
}
