package org.epihelm.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.epihelm.analysis.Meter;
import org.epihelm.files.AtomicFile;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.publishing.interactive.InteractivePage;
import org.epihelm.publishing.interactive.PageContents;
import org.epihelm.report.export.Json;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "page",
        description = "Write one HTML file with sliders or a lesson's steps. It works offline, on a phone too.")
final class PageExportCommand extends ProjectCommand {
    /** Progress is told this many times. */
    private static final int PROGRESS_LINES = 10;

    @Option(names = "--out", paramLabel = "FILE", description = "The page. With none, only its size is estimated.")
    private @Nullable Path target;

    @Option(
            names = "--sliders",
            split = ",",
            paramLabel = "ID",
            description = "Up to three inputs, or none (the pinned ones).")
    private List<String> sliders = new ArrayList<>();

    @Option(
            names = "--stops",
            paramLabel = "N",
            description = "How many values each slider snaps to (from 3 to 21, to suit the problem).")
    private @Nullable Integer stops;

    @Option(names = "--no-steps", description = "Leave out the steps of the project's lesson.")
    private boolean noSteps;

    @Override
    int run(Project project) {
        if (target != null && !target.toString().matches("(?is).*\\.html?")) {
            throw new ProjectException(
                    new Place("", "--out " + target), "A page is an HTML file. End the name in .html.");
        }
        PageContents contents = contents(project);
        InteractivePage page = InteractivePage.of(project, Meter.NONE);
        InteractivePage.Estimate estimate = page.estimate(contents);
        ObjectNode node = Json.object().put("answers", estimate.answers()).put("estimatedBytes", estimate.bytes());
        say(estimate.text());
        int lacking = 0;
        if (target != null) {
            InteractivePage.Written written = page.write(contents, progress());
            AtomicFile.write(target, written.html());
            lacking = written.lacking();
            node.put("written", target.toString())
                    .put("bytes", written.html().length)
                    .put("untrustworthy", lacking);
            say("Wrote " + target + " (" + InteractivePage.megabytes(written.html().length) + ")");
            if (lacking > 0) {
                warn(written.caveat());
            }
        }
        if (json) {
            print(node);
        }
        return lacking == estimate.answers() ? Commands.UNTRUSTWORTHY : Commands.DONE;
    }

    private PageContents contents(Project project) {
        List<String> keys = sliders.isEmpty()
                ? PageContents.usual(project).keys()
                : sliders.equals(List.of("none"))
                        ? List.of()
                        : sliders.stream().map(String::strip).toList();
        PageContents usual = PageContents.of(project, !noSteps, keys);
        if (sliders.isEmpty() && project.lesson().sliders().size() > PageContents.MOST_SLIDERS) {
            warn("A page has at most three sliders, so it takes " + String.join(", ", keys)
                    + ". Choose others with --sliders.");
        }
        return stops == null ? usual : usual.withStops(stops);
    }

    private Meter progress() {
        AtomicInteger told = new AtomicInteger();
        return new Meter() {
            @Override
            public boolean requested() {
                return false;
            }

            @Override
            public void reached(double share) {
                int line = (int) (share * PROGRESS_LINES);
                if (told.getAndAccumulate(line, Math::max) < line && line < PROGRESS_LINES) {
                    say(100 * line / PROGRESS_LINES + "% solved");
                }
            }
        };
    }

    private void say(String line) {
        if (!json) {
            out().println(line);
            out().flush();
        }
    }
}
