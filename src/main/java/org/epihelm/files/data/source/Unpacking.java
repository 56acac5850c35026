package org.epihelm.files.data.source;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.epihelm.files.data.DataException;

/** Keeps what is read from a file, or unpacked from it, within a size. */
final class Unpacking {
    static final long MOST_BYTES = 500L << 20;

    private Unpacking() {}

    static void check(String file, long bytes, long most) {
        if (bytes > most) {
            throw new DataException(
                    file,
                    "It contains more than " + (most >> 20)
                            + " MB, the limit for such a file once it is unpacked. Keep only the rows that you need.",
                    DataException.Mend.NONE);
        }
    }

    /** An archive may understate its size, so the bytes are counted as they come. */
    static InputStream limited(String file, InputStream source, long most) {
        return new FilterInputStream(source) {
            private long passed;

            @Override
            public int read() throws IOException {
                check(file, passed++, most);
                return super.read();
            }

            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                int count = super.read(buffer, offset, length);
                passed += count;
                check(file, passed, most);
                return count;
            }
        };
    }
}
