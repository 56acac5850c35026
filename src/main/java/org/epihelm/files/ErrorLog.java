package org.epihelm.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Instant;

/** Keeps the stack traces of faults that are EpiHelm's own, out of the user's sight. */
public final class ErrorLog {
    /** A full log is set aside, in place of the one before it. */
    private static final long MOST_BYTES = 1_000_000;

    private final Path file;
    private String last = "";

    public ErrorLog(Path file) {
        this.file = file;
    }

    /** Writes a fault down, unless it only repeats the last, and returns a sentence that says where it is. */
    public synchronized String record(Throwable fault) {
        StringWriter trace = new StringWriter();
        fault.printStackTrace(new PrintWriter(trace));
        try {
            if (!trace.toString().equals(last)) {
                append("%s, EpiHelm %s, Java %s, %s%n%s%n"
                        .formatted(
                                Instant.now(),
                                Resources.version(),
                                Runtime.version(),
                                System.getProperty("os.name"),
                                trace));
                last = trace.toString();
            }
            return "The details are in " + file + ".";
        } catch (IOException e) {
            return "It could not be logged: " + fault;
        }
    }

    private void append(String entry) throws IOException {
        Files.createDirectories(file.toAbsolutePath().getParent());
        if (Files.exists(file) && Files.size(file) > MOST_BYTES) {
            Files.move(file, file.resolveSibling(file.getFileName() + ".old"), StandardCopyOption.REPLACE_EXISTING);
        }
        Files.write(file, entry.getBytes(UTF_8), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }
}
