package org.epihelm.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.epihelm.Fixtures;
import org.epihelm.catalogue.AnalysisDefinition;
import org.epihelm.catalogue.Catalogue;
import org.epihelm.catalogue.Option;
import org.epihelm.files.ProjectFile;
import org.epihelm.files.Resources;
import org.epihelm.fitting.posterior.Outbreaks;
import org.epihelm.formula.Formula;
import org.epihelm.model.Project;
import org.epihelm.model.Range;
import org.epihelm.publishing.Section;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest {
    private static final String ENDEMIC = "sample-projects/seiqrs-endemic.json";

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @TempDir
    Path folder;

    @Test
    void solvePrintsOnlyJsonAndWritesCsv() throws IOException {
        Path csv = folder.resolve("run.csv");
        assertThat(run("solve", ENDEMIC, "--json", "--csv", csv.toString())).isZero();
        JsonNode json = json();
        assertThat(json.get("converged").asBoolean()).isTrue();
        assertThat(json.at("/controlled/cost").asDouble()).isCloseTo(1.51082513, withinPercentage(0.01));
        assertThat(json.at("/controlled/states/S")).hasSameSizeAs(json.at("/controlled/time"));
        assertThat(Files.readAllLines(csv))
                .startsWith("\uFEFFrun,time,S,E,I,Q,R,u,v,w")
                .hasSize(1
                        + json.at("/controlled/time").size()
                        + json.at("/uncontrolled/time").size());
    }

    /** x' = a − u must end where it began, so u is the highest a that is kept. */
    @Test
    void planKeepsTheLimitInAllButAShareOfAFilesDraws() throws IOException {
        String project = write("""
        {"format": 2, "time": {"end": 5, "now": 1}, "compartments": [{"id": "x", "initial": 1}], "parameters": [{"id": "a", "value": 1}],
         "flows": [{"to": "x", "rate": "a - u"}], "controls": [{"id": "u", "max": 9, "cost": "u^2", "past": "a"}],
         "limits": [{"id": "end", "kind": "final", "formula": "x", "max": 1}]}""");
        String draws = Files.writeString(folder.resolve("draws.csv"), "a;other\n1;0\n2,5;0\n4;0\n2;0\n")
                .toString();
        assertThat(run("plan", project, "--period", "2", "--draws", draws, "--risk", "0.25", "--json"))
                .isZero();
        assertThat(json().get("edges")).extracting(JsonNode::asDouble).containsExactly(1.0, 3.0, 5.0);
        assertThat(json().at("/levels/u/1").asDouble()).isCloseTo(2.5, within(1e-3));
        assertThat(json().get("meanCost").asDouble()).isCloseTo(25, within(0.02));
        assertThat(json().get("broken").asDouble()).isEqualTo(0.25);
        assertThat(err.toString()).contains("are left out: other");
    }

    @Test
    void setAndEndChangeTheRun() throws IOException {
        assertThat(run("simulate", write(Fixtures.SIR), "--json", "--set", "beta=0", "--set", "I=1/2", "--end", "5"))
                .isZero();
        JsonNode infectious = json().at("/states/I");
        assertThat(infectious.get(infectious.size() - 1).asDouble()).isCloseTo(0.5 * Math.exp(-1), within(1e-7));
    }

    @Test
    void analyzeListsTheDiseaseFreeEquilibriumFirst() throws IOException {
        assertThat(run("analyze", ENDEMIC, "--json")).isZero();
        assertThat(json().get("equilibria").findValuesAsText("kind")).containsExactly("disease-free", "endemic");
        assertThat(json().get("equilibria").findValuesAsText("stability")).containsExactly("unstable", "stable");
    }

    @Test
    void aScanPrintsItsTablesAndWritesItsFigures() throws IOException {
        assertThat(run(
                        "scan",
                        "indices",
                        write(Fixtures.SIR),
                        "--of",
                        "sqrt_r0",
                        "--over",
                        "gamma=0.1,0.2",
                        "--json",
                        "--out",
                        folder.resolve("new").toString()))
                .isZero();
        assertThat(json().at("/tables/0/rows/0/2").asDouble()).isCloseTo(0.5, within(1e-8));
        assertThat(ImageIO.read(folder.resolve("new/sqrt-r0.png").toFile()).getWidth())
                .isEqualTo(2_000);
    }

    @Test
    void fitReadsAFileAndSavesWhatItFound() throws IOException {
        Path data = Files.writeString(folder.resolve("cases.csv"), "day,n\n1,3\n2,5\n3,4\n");
        Path project = folder.resolve("arrivals.json");
        ProjectFile.write(project, Fixtures.scalar(0, "a", 3, "'parameters': [{'id': 'a', 'value': 1}]"));

        assertThat(run(
                        "fit",
                        project.toString(),
                        data.toString(),
                        "--observe",
                        "new:x=n",
                        "--estimate",
                        "a",
                        "--noise",
                        "poisson",
                        "--json",
                        "--save",
                        project.toString()))
                .isZero();

        assertThat(json().at("/estimates/a/value").asDouble()).isCloseTo(4, within(1e-4));
        assertThat(ProjectFile.read(project).project().evidence().observations())
                .hasSize(1);
    }

    @Test
    void aLineListJoinsTheSavedSeriesAndItsRangesAreScanned() throws IOException {
        String counts = Files.writeString(folder.resolve("cases.csv"), "day,n\n1,3\n2,5\n3,4\n")
                .toString();
        String list = Files.writeString(folder.resolve("list.csv"), "name,day\nSecret,1\nSecret,1\nSecret,3\n")
                .toString();
        Path file = folder.resolve("arrivals.json");
        String project = file.toString();
        ProjectFile.write(file, Fixtures.scalar(0, "a", 3, "'parameters': [{'id': 'a', 'value': 1}]"));
        run("fit", project, counts, "--observe", "new:x=n", "--estimate", "a", "--noise", "poisson", "--save", project);

        assertThat(run("fit", project, list, "--observe", "new:x", "--count", "--add", "--save", project))
                .isZero();

        assertThat(ProjectFile.read(file).project().value("a")).isCloseTo((12 + 3) / 6.0, within(1e-4));
        assertThat(file).content().doesNotContain("Secret");
        assertThat(err.toString()).doesNotContain("replaced");
        assertThat(run("scan", "uncertainty", project, "--of", "cost", "--runs", "20"))
                .isZero();
        assertThat(run("fit", project, counts, "--observe", "new:x=n", "--add")).isEqualTo(2);
        assertThat(run("fit", project, counts, "--observe", "new:x=n")).isZero();
        assertThat(err.toString()).contains("already has this series", "are replaced");
    }

    @Test
    void stochasticNeedsAPopulationForAModelInFractions() throws IOException {
        assertThat(run("stochastic", write(Fixtures.SIR), "--runs", "7", "--json"))
                .isEqualTo(2);
        assertThat(err.toString()).contains("--population");

        assertThat(run("stochastic", write(Fixtures.SIR), "--runs", "7", "--json", "--population", "500"))
                .isZero();
        assertThat(json().at("/final/R")).hasSize(7);
    }

    @Test
    void limitsOutOfReachExitWithOne() throws IOException {
        String limited = Fixtures.SIR.replace(
                "\"objective\"",
                "\"limits\": [{\"id\": \"beds\", \"name\": \"Beds\", \"kind\": \"peak\", \"formula\": \"I\", \"max\": 0.001}], \"objective\"");
        assertThat(run("solve", write(limited))).isEqualTo(1);
        assertThat(out + "" + err).contains("Beds", "cannot be met; the nearest is");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            solve nowhere.json                                     | No such file
            solve sample-projects/seir-usa.json --set bta=1        | Did you mean "beta"?
            solve sample-projects/seir-usa.json --set beta=fast    | not a number
            solve sample-projects/seir-usa.json --end 0            | above 0
            solve sample-projects/seir-usa.json --method newton    | classic
            scan bifurcation sample-projects/seir-usa.json --vary beta=1:0 | lower end
            scan family sample-projects/seir-usa.json --over bta=1,2 | Did you mean "beta"?
            scan map sample-projects/seir-usa.json --x beta=0:1 --y nu | ID=FROM:TO
            slove                                                  | Did you mean "solve"?
            """)
    void badInputExitsWithTwoAndNoStackTrace(String command, String fix) {
        assertThat(run(command.split(" "))).isEqualTo(2);
        assertThat(err.toString()).containsIgnoringCase(fix).doesNotContain("Exception", "\tat ");
        assertThat(out.toString()).isEmpty();
    }

    @Test
    void aFaultDuringTheRunIsTracedToItsLine() throws IOException {
        assertThat(run("simulate", write(Fixtures.SIR.replace("gamma*I", "gamma*I/R"))))
                .isEqualTo(2);
        assertThat(err.toString()).contains("line 16", "division by zero");
    }

    @Test
    void withoutADisplayItSolvesTheDefaultSample() {
        assertThat(run()).isZero();
        assertThat(err.toString()).contains("There is no display.");
        assertThat(out.toString()).contains("Converged", "winter wave", "--help");
    }

    @Test
    void aSavedPosteriorForecastsForAHub() throws IOException {
        Path project = folder.resolve("steady.json");
        Path draws = folder.resolve("draws.csv");
        Path hub = folder.resolve("hub.csv");
        ProjectFile.write(project, Outbreaks.steady(""));
        assertThat(run(
                        "fit",
                        project.toString(),
                        "--posterior",
                        "--json",
                        "--draws",
                        draws.toString(),
                        "--save",
                        project.toString()))
                .isZero();
        assertThat(json().at("/posterior/k/mean").asDouble()).isCloseTo(62 / 6.5, within(0.15));
        assertThat(Files.readAllLines(draws)).hasSize(1 + json().get("draws").asInt());
        assertThat(run("forecast", project.toString(), "--ahead", "2", "--hub", hub.toString()))
                .isZero();
        assertThat(Files.readAllLines(hub))
                .startsWith("reference_date,target,horizon,target_end_date,output_type,output_type_id,value")
                .hasSize(1 + 2 * 23)
                .anyMatch(line -> line.startsWith("2024-01-07,Events,2,2024-01-09,quantile,0.5,"));
    }

    @Test
    void chainsThatDoNotMixGiveExitOne() throws IOException {
        Path project = folder.resolve("mirror.json");
        ProjectFile.write(project, Outbreaks.steady("").with(draft -> {
            draft.flows.set(0, draft.flows.get(0).withRate(Formula.parse("k^2")));
            draft.fitted.set(0, new Range("k", -6, 6));
        }));
        assertThat(run("fit", project.toString(), "--posterior")).isOne();
        assertThat(out.toString()).contains("have not mixed");
    }

    @Test
    void rtReadsARunningTotal() throws IOException {
        Path file =
                Files.writeString(folder.resolve("total.csv"), "day,cases\n1,1000\n2,2000\n3,4000\n4,8000\n5,16000\n");
        assertThat(run("rt", file.toString(), "--total", "--serial", "0,1", "--window", "1", "--json"))
                .isZero();
        assertThat(json().at("/mean/2").asDouble()).isCloseTo(8001 / 4000.2, within(1e-9));
    }

    private String write(String project) throws IOException {
        return Files.writeString(folder.resolve("project.json"), project).toString();
    }

    private JsonNode json() throws IOException {
        return new ObjectMapper().readTree(out.toString());
    }

    private int run(String... arguments) {
        return Commands.run(
                arguments, new PrintWriter(out), new PrintWriter(err), file -> Optional.of("There is no display."));
    }

    @Test
    void everyDeclaredAnalysisRunsAsACommand() throws IOException {
        String project = write(Fixtures.SIR.replace("\"objective\"", """
        "ranges": [{"id": "beta", "min": 0.4, "max": 0.6}], "scenarios": [{"name": "Mild", "set": {"beta": 0.3}}], "objective\""""));
        for (AnalysisDefinition analysis : Catalogue.ALL) {
            List<String> words = new ArrayList<>(List.of(analysis.command().split(" ", -1)));
            words.addAll(List.of(project, "--json"));
            for (Option<?> option : analysis.options()) {
                if (option instanceof Option.Interval interval) {
                    words.addAll(
                            List.of(option.name().flag(), interval.first() == 0 ? "beta=0.1:0.6" : "gamma=0.1:0.3"));
                } else if (option instanceof Option.Values) {
                    words.addAll(List.of(option.name().flag(), "beta=0.3,0.5"));
                }
            }
            out.getBuffer().setLength(0);
            assertThat(run(words.toArray(String[]::new))).as(words + " " + err).isZero();
            assertThat(json()).as(analysis.command()).isNotEmpty();
            assertThat(Resources.text("manual/command-line.md")).contains(analysis.command());
            assertThat(analysis.section().isEmpty()
                            || Stream.of(Section.values())
                                    .anyMatch(one -> one.name().equalsIgnoreCase(analysis.section())))
                    .isTrue();
        }
    }

    @Test
    void oneMembersValueKeepsTheGroupsInAComparisonAndAReport() throws IOException {
        String project = "sample-projects/doses-by-age.json";
        assertThat(run("compare", project, "--set", "I_c=5", "--by", "age", "--json"))
                .isZero();
        assertThat(json().get("members")).hasSize(3);

        assertThat(run("report", project, "--set", "I_c=5", "--sections", "assumptions", "--out", folder.toString()))
                .isZero();
        Project saved = ProjectFile.read(folder.resolve("report-project.json")).stated();
        assertThat(saved).isEqualTo(ProjectFile.read(Path.of(project)).stated().withValue("I_c", 5));
        assertThat(saved.groups()).hasSize(1);
    }

    @Test
    void aTypedScheduleIsFollowedExactly() throws IOException {
        // Three days at 2 cost 12, and leave x at 4.
        String project = write("""
        {"format": 1, "time": {"end": 7}, "compartments": [{"id": "x", "initial": 10}], "flows": [{"from": "x", "rate": "u"}],
         "controls": [{"id": "u", "max": 3, "cost": "u^2"}], "objective": {"final": "x^2"}}""");
        assertThat(run("show", "own-plan", project, "--try", "u=2:1.01:4.01")).isZero();
        assertThat(out.toString()).contains("Your plan costs 28,");
        assertThat(run("show", "own-plan", project, "--try", "u=2:1:4", "--try", "u=1:3:5"))
                .isEqualTo(2);
        assertThat(err.toString()).contains("u=1:3:5", "overlap");
    }
}
