package org.epihelm.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;

/** Where EpiHelm keeps what belongs to this user: the preferences, copies of unsaved work, and the error log. */
public final class UserFolder {
    private UserFolder() {}

    /** Lets only its owner into a folder or a file. On Windows the home folder's own rules do that. */
    public static void keepPrivate(Path path) {
        try {
            Files.setPosixFilePermissions(
                    path, PosixFilePermissions.fromString(Files.isDirectory(path) ? "rwx------" : "rw-------"));
        } catch (IOException | UnsupportedOperationException e) {
            // A file system without such permissions must not cost the user the copy.
        }
    }

    public static Path path() {
        String chosen = System.getenv("EPIHELM_HOME");
        return chosen == null || chosen.isBlank()
                ? Path.of(System.getProperty("user.home"), ".epihelm")
                : Path.of(chosen);
    }
}
