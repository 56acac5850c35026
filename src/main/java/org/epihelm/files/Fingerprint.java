package org.epihelm.files;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.epihelm.Internal;

/** Tells whether a file still holds what it did. Times of change cannot, since sync clients and shares move them. */
@Internal
public record Fingerprint(String digest) {
    public static Fingerprint of(byte[] content) {
        try {
            return new Fingerprint(HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(content)));
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("Every Java has SHA-256", e);
        }
    }

    /** A file that is gone has nothing to lose, and does not differ. One that cannot be read may have. */
    public boolean differsFrom(Path file) {
        try {
            return Files.isRegularFile(file) && !equals(of(SmallFile.bytes(file)));
        } catch (FileException e) {
            return true;
        }
    }
}
