package org.epihelm.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.epihelm.files.ProjectFile;
import org.epihelm.formula.FormulaException;
import org.epihelm.formula.NumberText;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** What all commands on a project share: reading it, the overrides, and tracing faults back to the file. */
abstract class ProjectCommand implements Callable<Integer> {
    @Option(names = "--json", description = "Print only JSON.")
    boolean json;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    @Spec
    @Nullable
    CommandSpec spec;

    @Parameters(index = "0", paramLabel = "PROJECT", description = "The project file.")
    @Nullable
    Path path;

    @Option(
            names = "--set",
            paramLabel = "ID=VALUE",
            description = "Change a parameter or an initial value. Repeatable.")
    List<String> changes = new ArrayList<>();

    @Option(names = "--end", paramLabel = "TIME", description = "Change the horizon.")
    @Nullable
    String end;

    /** Does the work, and returns the exit code. */
    abstract int run(Project project);

    @Override
    public final Integer call() {
        ProjectFile file = ProjectFile.read(Objects.requireNonNull(path));
        file.warnings().forEach(this::warn);
        try {
            return run(override(file.project()));
        } catch (ProjectException e) {
            throw file.locate(e);
        }
    }

    final PrintWriter out() {
        return Objects.requireNonNull(spec).commandLine().getOut();
    }

    final PrintWriter err() {
        return Objects.requireNonNull(spec).commandLine().getErr();
    }

    final void warn(String warning) {
        err().println("Warning: " + warning);
    }

    final void print(JsonNode node) {
        out().println(Json.text(node));
    }

    static double number(String option, String text) {
        try {
            return NumberText.parse(text);
        } catch (FormulaException e) {
            throw new ProjectException(new Place("", option), String.valueOf(e.getMessage()));
        }
    }

    private Project override(Project original) {
        Project project = original;
        if (end != null) {
            double horizon = number("--end", end);
            if (horizon <= 0) {
                throw new ProjectException(new Place("", "--end"), "The horizon must be a number above 0.");
            }
            project = project.withEnd(horizon);
        }
        for (String change : changes) {
            String[] sides = change.split("=", 2);
            if (sides.length < 2) {
                throw new ProjectException(
                        new Place("", "--set " + change), "There is no value. Write ID=VALUE, as in beta=0.3.");
            }
            project = project.withValue(sides[0].strip(), number("--set " + change, sides[1]));
        }
        return project;
    }
}
