package org.epihelm.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;

/** The files that ship in the jar. Their names are relative to this package. */
public final class Resources {
    private Resources() {}

    public static String version() {
        return text("../version.properties").strip().replace("version=", "");
    }

    public static String text(String name) {
        return new String(bytes(name), UTF_8);
    }

    public static byte[] bytes(String name) {
        String path = URI.create("/org/epihelm/files/").resolve(name).getPath();
        try (InputStream in = requireNonNull(Resources.class.getResourceAsStream(path), name)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
