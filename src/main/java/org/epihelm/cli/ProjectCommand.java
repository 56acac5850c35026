package org.epihelm.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import org.epihelm.editing.WantedR0;
import org.epihelm.editing.checks.ModelChecks;
import org.epihelm.files.ProjectFile;
import org.epihelm.files.data.DataTable;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.model.plan.Past;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What all commands on a project share: reading it, the overrides, and tracing faults back to the file. */
abstract class ProjectCommand extends Subcommand {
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

    @Option(names = "--r0", paramLabel = "NUMBER", description = "Set transmission so that R0 is this.")
    @Nullable
    String r0;

    @Option(
            names = "--now",
            paramLabel = "TIME",
            description = "Set today: a time, a date, or \"data\" for the end of the project's data.")
    @Nullable
    String now;

    /** Does the work, and returns the exit code. */
    abstract int run(Project project);

    /** Says whether the command's own output holds the warnings about the model. Otherwise they go to standard error. */
    boolean tellsOfModel() {
        return false;
    }

    /** Does the work for a table in place of a project, where the command can. */
    OptionalInt runOnTable(Path table) {
        return OptionalInt.empty();
    }

    @Override
    public final Integer call() {
        if (DataTable.names(Objects.requireNonNull(path))
                && changes.isEmpty()
                && end == null
                && r0 == null
                && now == null) {
            OptionalInt exit = runOnTable(path);
            if (exit.isPresent()) {
                return exit.getAsInt();
            }
        }
        ProjectFile file = ProjectFile.read(Objects.requireNonNull(path));
        file.warnings().forEach(this::warn);
        try {
            Project project = override(file.stated()).expanded();
            if (!tellsOfModel()) {
                ModelChecks.warnings(project).forEach(advice -> warn(advice.text()));
            }
            return run(project);
        } catch (ProjectException e) {
            throw file.locate(e);
        }
    }

    private Project override(Project original) {
        Project project = original;
        if (end != null) {
            project = project.withEnd(horizon(end));
        }
        if (now != null) {
            Place place = new Place("", "--now");
            if (now.equals("data") && project.evidence().observations().isEmpty()) {
                throw new ProjectException(place, "The project has no data. Give a time or a date.");
            }
            double today = now.equals("data")
                    ? Past.endOfData(project)
                    : project.time().time(now, place);
            project = project.with(draft -> draft.time = draft.time.withNow(today));
        }
        for (String change : changes) {
            String[] sides = change.split("=", 2);
            if (sides.length < 2) {
                throw new ProjectException(
                        new Place("", "--set " + change), "There is no value. Write ID=VALUE, as in beta=0.3.");
            }
            project = project.withValue(sides[0].strip(), number("--set " + change, sides[1]));
        }
        return r0 == null ? project : WantedR0.set(project, number("--r0", r0));
    }
}
