package org.epihelm.files;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.epihelm.Internal;

/** Finds how a text file is encoded. */
@Internal
public final class TextEncoding {
    /** What Windows programs in the West save text in. */
    public static final Charset WINDOWS = Charset.forName("windows-1252");

    /** Text in a code page forms a letter of UTF-8 now and then, but not this many for each byte that fails to. */
    private static final int SOUND_FOR_EACH_BAD = 2;

    private static final int BUFFER = 1 << 16;

    private TextEncoding() {}

    /** Reads the stream to its end, unless its first bytes tell. UTF-8 with a few damaged bytes is still UTF-8. */
    public static Charset of(InputStream bytes) throws IOException {
        BufferedInputStream in = new BufferedInputStream(bytes);
        in.mark(3);
        String head = new String(in.readNBytes(3), StandardCharsets.ISO_8859_1);
        in.reset();
        if (head.matches("(?s)(\u00ff\u00fe|[^\\x00]\\x00).?")) {
            return StandardCharsets.UTF_16LE;
        }
        if (head.matches("(?s)(\u00fe\u00ff|\\x00[^\\x00]).?")) {
            return StandardCharsets.UTF_16BE;
        }
        return head.equals("\u00ef\u00bb\u00bf") || isMostlyUtf8(in) ? StandardCharsets.UTF_8 : WINDOWS;
    }

    private static boolean isMostlyUtf8(InputStream in) throws IOException {
        Reader reader = new InputStreamReader(in, StandardCharsets.UTF_8);
        char[] letters = new char[BUFFER];
        long sound = 0;
        long bad = 0;
        for (int count = reader.read(letters); count >= 0; count = reader.read(letters)) {
            for (int i = 0; i < count; i++) {
                if (letters[i] == '\uFFFD') {
                    bad++;
                } else if (letters[i] > 127) {
                    sound++;
                }
            }
        }
        return sound >= SOUND_FOR_EACH_BAD * bad;
    }
}
