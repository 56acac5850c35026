package org.epihelm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands on a table of weekly counts that ends on Saturday, 23 March 2024. Place 01 doubles every two weeks, and 02 is steady. */
class SituationCommandsTest {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @TempDir
    Path folder;

    private String table;

    @BeforeEach
    void writeTable() throws IOException {
        table = Files.writeString(
                        folder.resolve("counts.csv"),
                        IntStream.range(0, 12)
                                .mapToObj(week -> {
                                    LocalDate day = LocalDate.of(2024, 1, 6).plusWeeks(week);
                                    return day + ",02,Steady,400\n" + day + ",01,<b>Rising,"
                                            + Math.round(100 * Math.pow(2, week / 2.0)) + "\n";
                                })
                                .collect(Collectors.joining("", "date,location,location_name,value\n", "")))
                .toString();
    }

    @Test
    void theHubFileFollowsTheHubverse() throws IOException {
        Path hub = folder.resolve("hub.csv");
        assertThat(run(
                        "forecast",
                        table,
                        "--each",
                        "location",
                        "--ahead",
                        "28",
                        "--hub",
                        hub.toString(),
                        "--target",
                        "wk inc flu hosp"))
                .isZero();
        List<String> lines = Files.readAllLines(hub);
        assertThat(lines)
                .hasSize(1 + 2 * 4 * 23)
                .startsWith("reference_date,target,horizon,target_end_date,location,output_type,output_type_id,value");
        assertThat(lines.get(1)).matches("2024-03-30,wk inc flu hosp,0,2024-03-30,01,quantile,0.01,\\d+");
        assertThat(lines.get(lines.size() - 1))
                .matches("2024-03-30,wk inc flu hosp,3,2024-04-20,02,quantile,0.99,\\d+");
    }

    @Test
    void theReportOpensWithTheGrowthAndFitsOnePage() throws IOException {
        Path pdf = folder.resolve("one.pdf");
        assertThat(run(
                        "situation",
                        table,
                        "--each",
                        "location",
                        "--show",
                        "01",
                        "--threshold",
                        "9000",
                        "--out",
                        pdf.toString()))
                .isZero();
        try (PDDocument document = Loader.loadPDF(pdf.toFile())) {
            assertThat(document.getNumberOfPages()).isEqualTo(1);
            assertThat(new PDFTextStripper().getText(document).replaceAll("\\s+", " "))
                    .contains("doubling about every 14 days", "exceeds 9,000", "20 Apr 2024");
        }
    }

    @Test
    void theFastestGrowingPlaceComesFirstAndItsNameStaysText() throws IOException {
        Path html = folder.resolve("all.html");
        assertThat(run("situation", table, "--each", "location", "--out", html.toString()))
                .isZero();
        assertThat(Files.readString(html))
                .containsSubsequence("&lt;b&gt;Rising", "Steady")
                .doesNotContain("<b>Rising");
    }

    @Test
    void anUnknownPlaceIsRefusedWithTheChoices() {
        assertThat(run("situation", table, "--each", "location", "--show", "Nowhere"))
                .isEqualTo(2);
        assertThat(err.toString()).contains("Nowhere", "Steady");
    }

    private int run(String... arguments) {
        return Commands.run(arguments, new PrintWriter(out), new PrintWriter(err), file -> Optional.empty());
    }
}
