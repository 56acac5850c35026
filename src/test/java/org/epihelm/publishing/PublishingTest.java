package org.epihelm.publishing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.epihelm.Fixtures;
import org.epihelm.analysis.Meter;
import org.epihelm.control.ClassicSweep;
import org.epihelm.control.Monitor;
import org.epihelm.control.Solution;
import org.epihelm.control.Stepping;
import org.epihelm.control.search.Solver;
import org.epihelm.control.sweep.TextbookSweep;
import org.epihelm.files.ProjectFile;
import org.epihelm.model.About;
import org.epihelm.model.Project;
import org.epihelm.model.Scenario;
import org.epihelm.report.Study;
import org.epihelm.report.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

class PublishingTest {
    private static final String HOSTILE = "=1+1 <b>&\"β\u0001";
    private static final Project PROJECT = Fixtures.parse(Fixtures.SIR).with(draft -> {
        draft.about = new About(HOSTILE, HOSTILE, "");
        draft.controls.replaceAll(control -> control.withLabels("u", HOSTILE));
        draft.scenarios.add(new Scenario(HOSTILE, "", Map.of("beta", 0.3), 0));
    });
    private static final Report WHOLE = report(Solver.solve(PROJECT, Monitor.NONE), EnumSet.allOf(Section.class));

    @TempDir
    Path folder;

    @Test
    void theHtmlStandsAloneAndKeepsTextAsText() throws Exception {
        WHOLE.write(folder.resolve("report.html"), Table.Dialect.COMMA);

        String html = Files.readString(folder.resolve("report.html"));
        Document page = parse(html.getBytes(UTF_8));
        assertThat(page.getElementsByTagName("h1").item(0).getTextContent()).isEqualTo("=1+1 <b>&\"β ");
        assertThat(page.getElementsByTagName("b").getLength()).isZero();
        assertThat(html).doesNotContainPattern("(src|href)=\"(?!data:|#)").doesNotContain("could not be calculated");
        assertThat(ProjectFile.parse(
                                "embedded",
                                new String(embedded(html, "application/json").get(0), UTF_8))
                        .project())
                .isEqualTo(PROJECT);
        StringBuilder lettering = new StringBuilder();
        for (byte[] svg : embedded(html, "image/svg\\+xml")) {
            lettering.append(parse(svg).getDocumentElement().getTextContent());
        }
        assertThat(lettering).contains("<b>&\"β", "Recovery rate γ");
    }

    @Test
    void thePdfHasItsGreekLettersAndItsProject() throws IOException {
        WHOLE.write(folder.resolve("report.pdf"), Table.Dialect.COMMA);

        try (PDDocument pdf = Loader.loadPDF(folder.resolve("report.pdf").toFile())) {
            assertThat(new PDFTextStripper().getText(pdf))
                    .contains("=1+1 <b>&\"β")
                    .containsSubsequence(
                            "Findings",
                            "one case causes 2.5",
                            "R₀",
                            "A plan to follow",
                            "Transmission rate β",
                            "check");
            assertThat(pdf.getDocumentCatalog()
                            .getNames()
                            .getEmbeddedFiles()
                            .getNames()
                            .get("project.json")
                            .getEmbeddedFile()
                            .toByteArray())
                    .isEqualTo(ProjectFile.bytes(PROJECT));
        }
    }

    @Test
    void aFolderHoldsTheChosenSections() throws IOException {
        report(WHOLE.study().solution(), Set.of(Section.SCENARIOS)).write(folder, Table.Dialect.SEMICOLON);

        assertThat(folder.toFile().list())
                .contains(
                        "report.txt",
                        "report-project.json",
                        "trajectories.csv",
                        "02-all-infected.png",
                        "02-all-infected.csv")
                .noneMatch(name -> name.startsWith("03"));
        assertThat(Files.readString(folder.resolve("02-what-differs-and-the-outcome-with-the-best-control.csv")))
                .contains(";\"'=1+1 <b>", "Transmission rate β;0,5;0,3\r\n");
    }

    @Test
    void aResultThatDidNotConvergeSaysSoAtTheTop() {
        Solution failed = TextbookSweep.solve(PROJECT, new ClassicSweep.Options(10, 0.5, 0.5), Monitor.NONE);

        String html = new String(Html.of(report(failed, Set.of(Section.PLAN)).content()), UTF_8);

        assertThat(html)
                .containsSubsequence("<h1>", "Not an optimum.", "Findings", "There is no best plan")
                .doesNotContain("With the best plan");
    }

    private static Report report(Solution solution, Set<Section> sections) {
        return Report.of(Study.of(PROJECT, solution, Meter.NONE), sections, new Stepping(7, List.of()), Meter.NONE);
    }

    private static List<byte[]> embedded(String html, String type) {
        return Pattern.compile("data:" + type + ";base64,([^\"]+)")
                .matcher(html)
                .results()
                .map(found -> Base64.getDecoder().decode(found.group(1)))
                .toList();
    }

    private static Document parse(byte[] xml) throws Exception {
        return DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().parse(new ByteArrayInputStream(xml));
    }
}
