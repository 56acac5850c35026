package org.epihelm.cli;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.epihelm.files.AtomicFile;
import org.epihelm.model.Place;
import org.epihelm.model.ProjectException;
import org.epihelm.report.Table;
import org.epihelm.report.situation.HubTable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that write a forecast for a hub. */
final class HubOptions {
    @Option(
            names = "--hub",
            paramLabel = "FILE",
            description =
                    "Write the quantiles as CSV. For a project with none of the next three, they are in the plain long form; otherwise in the hubverse's.")
    @Nullable
    Path file;

    @Option(
            names = "--target",
            paramLabel = "NAME",
            description = "The hub's target. Repeat it for each series of a project.")
    List<String> targets = new ArrayList<>();

    @Option(names = "--location", paramLabel = "CODE", description = "The hub's location, unless --each gives it.")
    @Nullable
    String location;

    @Option(
            names = "--reference",
            paramLabel = "DATE",
            description = "The date of horizon 0 (the end of the first period after the data).")
    @Nullable
    LocalDate reference;

    boolean isPlain() {
        return targets.isEmpty() && location == null && reference == null;
    }

    /** Returns the target of one of so many series. */
    String target(int index, int count, String name) {
        if (!targets.isEmpty() && targets.size() != count) {
            throw new ProjectException(
                    new Place("", "--target"), "Give one target for each series. There are " + count + ".");
        }
        return targets.isEmpty() ? name : targets.get(index);
    }

    /** Warns, and returns {@code otherwise}, if none was given. */
    String location(String otherwise, Consumer<String> warn) {
        if (location == null) {
            warn.accept("No --location is given, so the hub's file has “" + otherwise + "”.");
        }
        return Objects.requireNonNullElse(location, otherwise);
    }

    void write(List<HubTable.Series> series) {
        AtomicFile.write(
                Objects.requireNonNull(file),
                HubTable.of(series, Optional.ofNullable(reference)).csvForPrograms(Table.Dialect.COMMA));
    }
}
