package org.epihelm.app;

import java.nio.file.Path;
import java.util.Optional;

/** The questions that the window asks. Tests answer the ones that open a native dialog. */
interface Prompts {
    enum Unsaved {
        SAVE,
        DISCARD,
        CANCEL
    }

    Optional<Path> fileToOpen();

    /** {@code suggestion} is a file name, whose extension gives the kind of file. */
    Optional<Path> fileToWrite(String title, String suggestion);

    Unsaved askAboutChanges(String project);
}
