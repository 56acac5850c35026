package org.epihelm.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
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

    /** Takes UTF-8, UTF-16 with a byte-order mark, and failing those the code page that Windows editors default to. */
    private static String decode(byte[] bytes) {
        int mark = bytes.length < 2 ? 0 : ByteBuffer.wrap(bytes).getChar();
        if (mark == 0xFEFF || mark == 0xFFFE) {
            return new String(bytes, StandardCharsets.UTF_16);
        }
        try {
            String text = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
            return text.startsWith("\uFEFF") ? text.substring(1) : text;
        } catch (CharacterCodingException e) {
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }
}
