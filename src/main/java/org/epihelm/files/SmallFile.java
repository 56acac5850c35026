package org.epihelm.files;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads a file that must fit in memory, such as a project or a matrix. */
public final class SmallFile {
    static final int MOST_BYTES = 10 * 1024 * 1024;

    private SmallFile() {}

    public static String text(Path file) {
        return decode(bytes(file));
    }

    public static byte[] bytes(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MOST_BYTES + 1);
            if (bytes.length > MOST_BYTES) {
                throw new FileException(
                        file.toString(),
                        "It is larger than 10 MB, the limit for a project. Check that it is the right file.");
            }
            return bytes;
        } catch (IOException e) {
            throw FileException.of(file, "read", e);
        }
    }

    static String decode(byte[] bytes) {
        try {
            String text = new String(bytes, TextEncoding.of(new ByteArrayInputStream(bytes)));
            return text.startsWith("\uFEFF") ? text.substring(1) : text;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
