package org.epihelm.files;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;

/** A valid project and the text it was read from, so that later faults can be traced to their line. */
public final class ProjectFile {
    private static final int MOST_BYTES = 10 * 1024 * 1024;

    private final String name;
    private final JsonSource source;
    private final Project project;

    private ProjectFile(String name, String text) {
        this.name = name;
        source = new JsonSource(text);
        try {
            project = ProjectReader.read(source.tree());
            Dynamics.of(project);
        } catch (ProjectException e) {
            throw locate(name, source, e);
        }
    }

    /** Reads and validates a file, or throws a {@link FileException}. */
    public static ProjectFile read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MOST_BYTES + 1);
            if (bytes.length > MOST_BYTES) {
                throw new FileException(
                        file.toString(),
                        "It is larger than 10 MB, the limit for a project. Check that it is the right file.");
            }
            return parse(file.toString(), decode(bytes));
        } catch (IOException e) {
            throw FileException.of(file, "read", e);
        }
    }

    /** As {@link #read}, from text. Errors call it {@code name}. */
    public static ProjectFile parse(String name, String text) {
        return new ProjectFile(name, text);
    }

    public static void write(Path file, Project project) {
        AtomicFile.write(file, ProjectWriter.write(project).getBytes(UTF_8));
    }

    public Project project() {
        return project;
    }

    /** Returns a sentence for each key that this version does not know. */
    public List<String> warnings() {
        return project.extras().keySet().stream()
                .map(pointer -> "The key \"" + pointer.substring(1)
                        + "\" is not known and has no effect. It is kept when you save; correct it if it is misspelt.")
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

    /** Takes UTF-8, UTF-16 with a byte-order mark, and failing those the code page that Windows editors default to. */
    private static String decode(byte[] bytes) {
        int mark = bytes.length < 2 ? 0 : ByteBuffer.wrap(bytes).getChar();
        if (mark == 0xFEFF || mark == 0xFFFE) {
            return new String(bytes, UTF_16);
        }
        try {
            String text = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
            return text.startsWith("\uFEFF") ? text.substring(1) : text;
        } catch (CharacterCodingException e) {
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }
}
