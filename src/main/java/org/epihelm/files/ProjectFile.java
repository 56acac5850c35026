package org.epihelm.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Problems;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;

/** A project and the text it was read from, so that later faults can be traced to their line. */
public final class ProjectFile {

    private final String name;
    private final JsonSource source;
    private final Project project;
    private final Fingerprint fingerprint;

    private ProjectFile(String name, String text, byte[] content) {
        fingerprint = Fingerprint.of(content);
        this.name = name;
        source = new JsonSource(text);
        try {
            project = ProjectReader.read(source.tree());

        } catch (ProjectException e) {
            throw locate(name, source, e);
        }
    }

    /** Reads and validates a file, or throws a {@link FileException}. */
    public static ProjectFile read(Path file) {
        return readDraft(file).validated();
    }

    /** As {@link #read}, but also takes a half-built model. {@link Problems} lists what it lacks. */
    public static ProjectFile readDraft(Path file) {
        byte[] content = SmallFile.bytes(file);
        return new ProjectFile(file.toString(), SmallFile.decode(content), content);
    }

    /** As {@link #read}, from text. Errors call it {@code name}. */
    public static ProjectFile parse(String name, String text) {
        return new ProjectFile(name, text, text.getBytes(UTF_8)).validated();
    }

    public static void write(Path file, Project project) {
        byte[] content = bytes(project);
        if (content.length > SmallFile.MOST_BYTES) {
            throw new FileException(
                    file.toString(),
                    "The project is larger than 10 MB, and could not be opened again. Remove a part of it.");
        }
        AtomicFile.write(file, content);
    }

    /** Returns what {@link #write} would put in a file. */
    public static byte[] bytes(Project project) {
        return ProjectWriter.write(project).getBytes(UTF_8);
    }

    private ProjectFile validated() {
        try {
            Dynamics.of(project);
            return this;
        } catch (ProjectException e) {
            throw locate(e);
        }
    }

    /** Returns the project ready to run, with any groups written out. A half-built one comes as it is {@linkplain #stated stated}. */
    public Project project() {
        try {
            return project.expanded();
        } catch (ProjectException e) {
            return project;
        }
    }

    /** Returns the project as the file has it. */
    public Project stated() {
        return project;
    }

    /** Stands for the content that was read. */
    public Fingerprint fingerprint() {
        return fingerprint;
    }

    /** Returns a sentence for each key that this version does not know. */
    public List<String> warnings() {
        return project.extras().keySet().stream()
                .filter(pointer -> !pointer.equals("/$schema"))
                .map(
                        pointer -> "The key \"" + pointer.substring(1)
                                + (FileFormat.since(pointer) > FileFormat.FIRST
                                        ? "\" has no effect in format "
                                                + source.tree().path("format").asInt()
                                                + ". To use it, write \"format\": " + FileFormat.since(pointer)
                                                + " at the top."
                                        : "\" is not known and has no effect. It is kept when you save; correct it if it is misspelt."))
                .toList();
    }

    /** Adds the file and the line to a fault that was found later, such as a division by zero during a run. */
    public FileException locate(ProjectException fault) {
        return locate(name, source, fault);
    }

    private static FileException locate(String name, JsonSource source, ProjectException fault) {
        OptionalInt line = source.lineOf(fault.pointer());
        return new FileException(
                line.isPresent() ? name + ", line " + line.getAsInt() : name, String.valueOf(fault.getMessage()));
    }
}
