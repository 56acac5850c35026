package org.epihelm.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.analysis.Measure;
import org.epihelm.analysis.Meter;
import org.epihelm.analysis.Scan;
import org.epihelm.analysis.Span;
import org.epihelm.analysis.Uncertainty;
import org.epihelm.analysis.outcomes.Metric;
import org.epihelm.analysis.outcomes.OutcomeMetric;
import org.epihelm.analysis.outcomes.RunFigure;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.model.StatedOutcome;
import org.epihelm.report.Grouping;
import org.epihelm.report.Page;
import org.epihelm.report.export.PageFiles;
import org.epihelm.report.pages.ScanPages;
import org.epihelm.report.pages.SensitivityPages;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The analyses that vary parameters. Each prints a page, and can write its figures and tables to a folder. */
@Command(
        name = "scan",
        mixinStandardHelpOptions = true,
        description = "Vary parameters: indices, bifurcation, family, map or uncertainty.",
        subcommands = {
            ScanCommand.Indices.class,
            ScanCommand.Branches.class,
            ScanCommand.Curves.class,
            ScanCommand.Heat.class,
            ScanCommand.Sampling.class
        })
final class ScanCommand {
    private static final String MEASURES =
            "r0 (the default), sqrt_r0, peak, infections, cost, an outcome's id, or ID:controlled for it under the best plan.";

    private ScanCommand() {}

    abstract static class PageCommand extends ProjectCommand {
        @Mixin
        PageOutput output = new PageOutput();

        abstract Page page(Project project);

        @Override
        final int run(Project project) {
            Page page = page(project);
            output.write(page);
            if (json) {
                print(Json.page(page));
            } else {
                out().print(page.text());
                if (page.tables().isEmpty()) {
                    PageFiles.numbers(page).forEach(listing -> out().println(listing.plain()));
                }
            }
            return page.charts().isEmpty() && page.plates().isEmpty() ? Commands.UNTRUSTWORTHY : Commands.DONE;
        }

        static Metric metric(Project project, String text) {
            String id = text.replaceFirst(":controlled$", "");
            boolean own =
                    project.outcomes().stream().anyMatch(outcome -> outcome.id().equals(id));
            Optional<Measure> usual = Stream.of(Measure.values())
                    .filter(one -> one.name().equalsIgnoreCase(text))
                    .findFirst();
            if (!own && usual.isEmpty() && id.equals(text)) {
                throw new ProjectException(
                        new Place("", "--of " + text),
                        "Choose from "
                                + Stream.concat(
                                                Stream.of(Measure.values())
                                                        .map(one -> one.name().toLowerCase(Locale.ROOT)),
                                                project.outcomes().stream().map(StatedOutcome::id))
                                        .collect(Collectors.joining(", "))
                                + ".");
            }
            return !own && usual.isPresent()
                    ? usual.get()
                    : new OutcomeMetric(RunFigure.named(project, id, new Place("", "--of")), !id.equals(text));
        }

        static Scan range(String option, String text) {
            String[] parts = text.split("[=:]", -1);
            if (parts.length != 3) {
                throw new ProjectException(new Place("", option + " " + text), "Write ID=FROM:TO, as in beta=0:0.5.");
            }
            return new Scan(parts[0].strip(), new Span(number(option, parts[1]), number(option, parts[2])));
        }

        static Map.Entry<String, double[]> values(String option, String text) {
            String[] sides = text.split("=", 2);
            if (sides.length < 2) {
                throw new ProjectException(
                        new Place("", option + " " + text), "Write ID=A,B,C, as in beta=0.1,0.2,0.4.");
            }
            return Map.entry(
                    sides[0].strip(),
                    Arrays.stream(sides[1].split(",", -1))
                            .mapToDouble(value -> number(option, value))
                            .toArray());
        }
    }

    @Command(name = "indices", description = "Give the normalised sensitivity index of each parameter.")
    static final class Indices extends PageCommand {
        @Option(names = "--of", paramLabel = "MEASURE", description = MEASURES)
        String measure = "r0";

        @Option(names = "--over", paramLabel = "ID=A,B,C", description = "Repeat the table for these values.")
        String over = "";

        @Override
        Page page(Project project) {
            Map.Entry<String, double[]> columns =
                    over.isEmpty() ? Map.entry("", new double[0]) : values("--over", over);
            return SensitivityPages.indices(
                    project, metric(project, measure), columns.getKey(), columns.getValue(), Meter.NONE);
        }
    }

    @Command(name = "bifurcation", description = "Follow the equilibria over the range of one parameter.")
    static final class Branches extends PageCommand {
        @Option(
                names = "--vary",
                required = true,
                paramLabel = "ID=FROM:TO",
                description = "The parameter and its range.")
        String vary = "";

        @Override
        Page page(Project project) {
            return ScanPages.bifurcation(project, range("--vary", vary), Meter.NONE);
        }
    }

    @Command(name = "family", description = "Solve for each of several values of one parameter.")
    static final class Curves extends PageCommand {
        @Option(
                names = "--over",
                required = true,
                paramLabel = "ID=A,B,C",
                description = "The parameter and its values.")
        String over = "";

        @Override
        Page page(Project project) {
            Map.Entry<String, double[]> members = values("--over", over);
            List<Integer> controls =
                    IntStream.range(0, project.controls().size()).boxed().toList();
            return ScanPages.family(
                    project,
                    members.getKey(),
                    members.getValue(),
                    Grouping.pools(project, Grouping.ALL),
                    controls,
                    Meter.NONE);
        }
    }

    @Command(name = "map", description = "Give a measure over the ranges of two parameters.")
    static final class Heat extends PageCommand {
        @Option(names = "--of", paramLabel = "MEASURE", description = MEASURES)
        String measure = "r0";

        @Option(names = "--x", required = true, paramLabel = "ID=FROM:TO", description = "The parameter across.")
        String x = "";

        @Option(names = "--y", required = true, paramLabel = "ID=FROM:TO", description = "The parameter upward.")
        String y = "";

        @Override
        Page page(Project project) {
            return ScanPages.heatMap(project, range("--x", x), range("--y", y), metric(project, measure), Meter.NONE);
        }
    }

    @Command(name = "uncertainty", description = "Draw parameters from their ranges, by Latin hypercube.")
    static final class Sampling extends PageCommand {
        @Option(
                names = "--vary",
                paramLabel = "ID=FROM:TO",
                description = "A parameter and its range. Repeatable. Without it, the ranges saved in the project.")
        List<String> ranges = new ArrayList<>();

        @Option(names = "--of", paramLabel = "MEASURE", description = "What to correlate with: " + MEASURES)
        String measure = "r0";

        @Option(names = "--runs", paramLabel = "N", description = "The number of draws (200).")
        int runs = 200;

        @Option(names = "--seed", paramLabel = "S", description = "The seed (1).")
        long seed = 1;

        @Option(names = "--controlled", description = "Also optimise the controls for each draw.")
        boolean controlled;

        @Override
        Page page(Project project) {
            List<Scan> scans = ranges.isEmpty()
                    ? project.evidence().ranges().stream()
                            .filter(saved -> project.hasValue(saved.id()))
                            .map(Scan::of)
                            .toList()
                    : ranges.stream().map(text -> range("--vary", text)).toList();
            if (scans.isEmpty()) {
                throw new ProjectException(
                        Place.NOWHERE,
                        "The project has no saved ranges. Give some, as in --vary beta=0.2:0.4, or save a fit with fit --save.");
            }
            return SensitivityPages.uncertainty(
                    project,
                    new Uncertainty.Design(scans, runs, seed, metric(project, measure), controlled),
                    Grouping.pools(project, Grouping.ALL),
                    Meter.NONE);
        }
    }
}
