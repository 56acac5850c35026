package org.epihelm.files;

import java.nio.file.Path;

/** Where EpiHelm keeps what belongs to this user: the preferences, copies of unsaved work, and the error log. */
public final class UserFolder {
    private UserFolder() {}

    public static Path path() {
        String chosen = System.getenv("EPIHELM_HOME");
        return chosen == null || chosen.isBlank()
                ? Path.of(System.getProperty("user.home"), ".epihelm")
                : Path.of(chosen);
    }
}
